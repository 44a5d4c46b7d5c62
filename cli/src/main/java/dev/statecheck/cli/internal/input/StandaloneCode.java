package dev.statecheck.cli.internal.input;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.compile.MemoryCompiler;
import dev.statecheck.cli.internal.compile.SourceText;
import dev.statecheck.cli.internal.layout.Freshness;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.cli.internal.project.BuildOptions;
import dev.statecheck.cli.internal.project.Projects;
import dev.statecheck.cli.internal.project.StandardModule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes modules of sources, class folders and jars that were named one by one. */
record StandaloneCode(Projects projects, BuildOptions options, CommandContext context) {
  private static final Pattern PACKAGE = Pattern.compile("(?mU)^\\s*package\\s+([\\w.]+)\\s*;");

  /** Code that belongs to no project. */
  ModuleLayout alone(List<Path> sources, List<Path> classes) {
    List<Path> roots = sources.stream().map(this::packageRoot).distinct().toList();
    Path folder =
        sources.stream()
            .map(StandaloneCode::folderOf)
            .sorted()
            .findFirst()
            .orElse(context.folder());
    List<Path> classPath = Stream.concat(classes.stream(), options.classPath().stream()).toList();
    return ModuleLayout.of(folder, classes, options.classPath(), roots, folder)
        .inPart()
        .withCompiled(MemoryCompiler.compile(sources, roots, classPath, context));
  }

  /** Some of the build output of the module in {@code folder}, with that module's class path. */
  ModuleLayout outputOf(Path folder, List<Path> named) {
    Optional<ModuleLayout> built = projects.builtModule(folder);
    ModuleLayout module = built.orElseGet(() -> projects.standardModule(folder));
    List<Path> classes = new ArrayList<>();
    for (Path entry : named) {
      Optional<Path> current = built.flatMap(layout -> currentCopy(entry, layout));
      if (options.compile() && current.isEmpty()) {
        requireFresh(entry, StandardModule.in(folder));
      }
      classes.add(current.orElse(entry));
    }
    ModuleLayout part =
        module.withClasses(
            classes,
            Stream.concat(module.classes().stream(), module.classPath().stream()).toList());
    List<Path> own = module.classes().stream().filter(Files::exists).toList();
    return !own.isEmpty() && classes.containsAll(own) ? part : part.inPart();
  }

  /** The build tool compiles for statecheck in a folder inside its usual one, laid out the same. */
  private static Optional<Path> currentCopy(Path entry, ModuleLayout built) {
    Path output = built.folder().resolve(built.folder().relativize(entry).getName(0));
    return built.classes().stream()
        .filter(
            copy ->
                copy.startsWith(output)
                    && (copy.equals(entry) || copy.endsWith(output.relativize(entry))))
        .findFirst();
  }

  private void requireFresh(Path entry, StandardModule module) {
    boolean tests = module.folder().relativize(entry).toString().matches(".*\\btests?\\b.*");
    Optional<Path> changed =
        tests
            ? Freshness.changedSince(module.test().sources(), List.of(entry))
                .or(() -> Freshness.changedSince(module.main().sources(), module.main().classes()))
            : Freshness.changedSince(module.main().sources(), List.of(entry));
    if (changed.isPresent()) {
      throw new BadInput(
          "%s may be stale: %s has changed since it was built.\nGive the project's folder, which checks the current source, or vouch for the classes with --no-compile."
              .formatted(context.display(entry), context.display(changed.get())));
    }
  }

  private Path packageRoot(Path file) {
    Path folder = folderOf(file);
    Matcher declared = PACKAGE.matcher(SourceText.read(file, context.display(file)));
    if (!declared.find() || !folder.endsWith(declared.group(1).replace('.', '/'))) {
      return folder;
    }
    return folder.resolve(declared.group(1).replaceAll("[^.]+\\.?", "../")).normalize();
  }

  private static Path folderOf(Path file) {
    return file.resolve("..").normalize();
  }
}
