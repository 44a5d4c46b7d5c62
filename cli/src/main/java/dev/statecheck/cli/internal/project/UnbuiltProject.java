package dev.statecheck.cli.internal.project;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.compile.MemoryCompiler;
import dev.statecheck.cli.internal.compile.SpecSources;
import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.layout.Freshness;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.cli.internal.maven.Pom;
import dev.statecheck.cli.internal.maven.Reactor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A project read without its build tool. If its classes may be stale, its sources are used. */
final class UnbuiltProject {
  private final BuildOptions options;
  private final CommandContext context;
  private final List<StandardModule> modules;
  private final List<StandardModule> wholeBuild;

  UnbuiltProject(Path folder, BuildOptions options, CommandContext context) {
    this.options = options;
    this.context = context;
    boolean maven = Pom.isIn(folder);
    this.modules = modulesOf(folder, maven);
    this.wholeBuild = modulesOf(maven ? Reactor.rootOf(folder) : GradleBuild.rootOf(folder), maven);
  }

  List<ModuleLayout> layouts() {
    boolean stale =
        options.compile()
            && (modules.stream().anyMatch(UnbuiltProject::isStale)
                || wholeBuild.stream().anyMatch(one -> one.main().changedSource().isPresent()));
    return modules.stream().map(one -> stale ? fromSources(one) : asItIs(one)).toList();
  }

  ModuleLayout asItIs(StandardModule module) {
    List<Path> classPath = resourcesAndLibraries(module);
    wholeBuild.forEach(other -> classPath.addAll(other.main().classes()));
    ModuleLayout layout =
        ModuleLayout.of(
            module.folder(), module.classes(), classPath, roots(module), module.test().resources());
    return Pom.isIn(module.folder()) ? layout.testedBy(Pom.in(module.folder()).surefire()) : layout;
  }

  private ModuleLayout fromSources(StandardModule module) {
    List<Path> files = new ArrayList<>();
    module.sources().forEach(root -> files.addAll(FileTree.files(root, "")));
    Optional<Path> foreign =
        files.stream()
            .filter(file -> Freshness.isSource(file) && !file.toString().endsWith(".java"))
            .findFirst();
    if (foreign.isPresent()) {
      throw new BadInput(
          "The classes of %s may be stale, and statecheck cannot compile %s. Build the project, then run this with --no-compile."
              .formatted(context.display(module.folder()), context.display(foreign.get())));
    }
    files.removeIf(file -> !file.toString().endsWith(".java"));
    List<Path> classPath = resourcesAndLibraries(module);
    return asItIs(module)
        .withClasses(List.of(), classPath)
        .withCompiled(
            MemoryCompiler.compile(SpecSources.among(files), roots(module), classPath, context));
  }

  private List<Path> resourcesAndLibraries(StandardModule module) {
    List<Path> classPath = new ArrayList<>();
    classPath.add(module.test().resources());
    classPath.add(module.main().resources());
    wholeBuild.forEach(other -> classPath.add(other.main().resources()));
    classPath.addAll(options.classPath());
    return classPath;
  }

  private List<Path> roots(StandardModule module) {
    List<Path> roots = new ArrayList<>(module.sources());
    wholeBuild.forEach(other -> roots.addAll(other.main().sources()));
    return roots.stream().distinct().toList();
  }

  private static boolean isStale(StandardModule module) {
    return module.main().changedSource().isPresent() || module.test().changedSource().isPresent();
  }

  private static List<StandardModule> modulesOf(Path folder, boolean maven) {
    return (maven ? Reactor.modulesOf(folder) : GradleBuild.modulesOf(folder))
        .stream().map(StandardModule::in).toList();
  }
}
