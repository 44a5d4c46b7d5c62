package dev.statecheck.cli.internal.project;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.cli.internal.maven.MavenBuild;
import dev.statecheck.cli.internal.maven.Pom;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns a project's folder into modules whose classes are up to date. */
public final class Projects {
  private final CommandContext context;
  private final BuildOptions options;
  private final Map<Path, Optional<List<ModuleLayout>>> built = new HashMap<>();

  public Projects(CommandContext context, BuildOptions options) {
    this.context = context;
    this.options = options;
  }

  public static boolean isProject(Path folder) {
    return Pom.isIn(folder)
        || isGradle(folder)
        || Files.isDirectory(folder.resolve("src/main/java"))
        || Files.isDirectory(folder.resolve("src/test/java"));
  }

  /** Whether {@code folder} has a Gradle script, or lies under a build's settings. */
  public static boolean isUnderGradle(Path folder) {
    return GradleBuild.isIn(folder) || !GradleBuild.rootOf(folder).equals(folder);
  }

  /** A subproject needs no script of its own. */
  private static boolean isGradle(Path folder) {
    return GradleBuild.isIn(folder)
        || (Files.isDirectory(folder.resolve("src")) && isUnderGradle(folder));
  }

  /** The module among whose main or test sources {@code file} is. */
  public static Optional<Path> withSource(Path file) {
    return around(file)
        .filter(
            folder -> {
              StandardModule module = StandardModule.in(folder);
              return module.sources().stream().anyMatch(file::startsWith);
            });
  }

  /** The module whose build, or whose IDE, wrote the class folder or jar {@code entry}. */
  public static Optional<Path> withOutput(Path entry) {
    return around(entry)
        .filter(
            folder ->
                Stream.of("target", "build", "out", "bin")
                    .anyMatch(output -> entry.startsWith(folder.resolve(output))));
  }

  private static Optional<Path> around(Path path) {
    return FileTree.upFrom(path.getParent()).filter(Projects::isProject).findFirst();
  }

  /** The project in {@code folder} and the modules under it. */
  public List<ModuleLayout> layouts(Path folder) {
    return built(folder).orElseGet(() -> new UnbuiltProject(folder, options, context).layouts());
  }

  /** The one module in {@code folder}, if its build tool may be asked and has compiled it. */
  public Optional<ModuleLayout> builtModule(Path folder) {
    return built(folder).orElse(List.of()).stream()
        .filter(layout -> layout.folder().equals(folder))
        .findFirst();
  }

  /** The same, going by conventions: it compiles nothing, so its classes may be stale. */
  public ModuleLayout standardModule(Path folder) {
    return new UnbuiltProject(folder, options, context).asItIs(StandardModule.in(folder));
  }

  /** An argument that reached no build tool would leave other code checked than the user meant. */
  public void requireArgumentsUsed() {
    if (!options.arguments().isEmpty()
        && (built.isEmpty() || built.containsValue(Optional.empty()))) {
      throw new BadInput(
          "-P, -D and --settings are for Maven or Gradle, and none is run here. Give a project that has one, without --classpath and --no-compile, or leave them out.");
    }
  }

  private Optional<List<ModuleLayout>> built(Path folder) {
    return built.computeIfAbsent(folder, this::build);
  }

  private Optional<List<ModuleLayout>> build(Path folder) {
    if (!options.mayRunBuildTool()) {
      return Optional.empty();
    }
    if (Pom.isIn(folder)) {
      return MavenBuild.layouts(folder, options.arguments(), context);
    }
    return isGradle(folder)
        ? GradleBuild.layouts(folder, options.arguments(), context)
        : Optional.empty();
  }
}
