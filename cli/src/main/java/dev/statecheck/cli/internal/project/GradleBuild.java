package dev.statecheck.cli.internal.project;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExternalTool;
import dev.statecheck.cli.internal.command.JarText;
import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.layout.LayoutFile;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gets a Gradle project compiled and described. Gradle itself knows when there is nothing to do.
 */
final class GradleBuild {
  private static final Set<String> NOT_MODULES = Set.of("src", "build", "buildSrc", "node_modules");
  private static final int MAX_LINES = 30;

  private GradleBuild() {}

  static boolean isIn(Path folder) {
    return has(folder, "build") || has(folder, "settings");
  }

  /** The folder with the settings that govern {@code folder}. */
  static Path rootOf(Path folder) {
    return FileTree.upFrom(folder)
        .filter(above -> has(above, "settings"))
        .findFirst()
        .orElse(folder);
  }

  /** The folders with sources, judged without running the settings script. */
  static List<Path> modulesOf(Path folder) {
    List<Path> modules = new ArrayList<>();
    FileTree.files(
        folder,
        inside -> {
          boolean ours =
              inside.equals(folder)
                  || !(NOT_MODULES.contains(inside.getFileName().toString())
                      || has(inside, "settings"));
          if (ours && Files.isDirectory(inside.resolve("src"))) {
            modules.add(inside);
          }
          return ours;
        });
    modules.sort(null);
    return modules;
  }

  /** The project in {@code folder} and those under it; empty if there is no Gradle to ask. */
  static Optional<List<ModuleLayout>> layouts(
      Path folder, List<String> arguments, CommandContext context) {
    if (arguments.stream().anyMatch(argument -> argument.startsWith("--settings"))) {
      throw new BadInput("--settings is for Maven, and this is a Gradle project. Leave it out.");
    }
    Optional<ExternalTool> gradle = ExternalTool.find("gradle", rootOf(folder), context);
    if (gradle.isEmpty()) {
      return Optional.empty();
    }
    String name = folder.equals(context.folder()) ? "this project" : context.display(folder);
    context.note("compiling " + name + " with Gradle");
    try {
      Path answer = Files.createTempDirectory("statecheck");
      try {
        return Optional.of(ask(gradle.get(), arguments, folder, answer, name, context));
      } finally {
        for (Path file : FileTree.files(answer, "")) {
          file.toFile().delete();
        }
        answer.toFile().delete();
      }
    } catch (IOException e) {
      throw BadInput.cannot("compile " + name + " with Gradle", e);
    }
  }

  private static List<ModuleLayout> ask(
      ExternalTool gradle,
      List<String> arguments,
      Path folder,
      Path answer,
      String name,
      CommandContext context)
      throws IOException {
    Path script = answer.resolve("layout.gradle");
    Files.writeString(script, JarText.read(GradleBuild.class, "layout.gradle"));
    List<String> args =
        new ArrayList<>(
            List.of(
                "--quiet",
                "--init-script",
                script.toString(),
                "-Dorg.gradle.configuration-cache=false",
                "-PstatecheckAnswer=" + answer,
                "statecheckLayout"));
    // With the user's record of tasks, Gradle would forget what it has built for them.
    args.add("--project-cache-dir=" + rootOf(folder).resolve("build/statecheck/cache"));
    args.addAll(arguments);
    ExternalTool.ToolOutput output = gradle.run(args, folder, answer.resolve("log"), context);
    if (!output.succeeded()) {
      Stream<String> cause =
          output.lines().stream()
              .takeWhile(line -> !line.startsWith("* Try:"))
              .filter(line -> !line.isBlank())
              .limit(MAX_LINES);
      throw new BadInput(
          "Gradle cannot build %s.\n%s\nMake 'gradle testClasses' pass, or give --classpath to do without Gradle."
              .formatted(name, String.join("\n", cause.toList())));
    }
    return FileTree.files(answer, ".layout").stream().map(LayoutFile::read).toList();
  }

  private static boolean has(Path folder, String script) {
    return Files.isRegularFile(folder.resolve(script + ".gradle"))
        || Files.isRegularFile(folder.resolve(script + ".gradle.kts"));
  }
}
