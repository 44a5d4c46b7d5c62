package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExternalTool;
import dev.statecheck.cli.internal.command.ToolVersion;
import dev.statecheck.cli.internal.layout.FileTree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the command's Maven is started with, apart from the project's own files.
 *
 * @param arguments those that the user passed on
 */
record MavenSetup(List<String> arguments, CommandContext context) {
  static final String EXTENSIONS = "maven.ext.class.path";

  private static final List<String> VARIABLES =
      List.of(
          "JAVA_HOME",
          "JAVA_TOOL_OPTIONS",
          "JDK_JAVA_OPTIONS",
          "_JAVA_OPTIONS",
          "MAVEN_OPTS",
          "MAVEN_ARGS",
          "MAVEN_CONFIG",
          "MAVEN_SKIP_RC");

  /** It changes with the tool, the JDK, Maven and their options. */
  String digest() throws IOException {
    List<Object> parts = new ArrayList<>(List.of(ToolVersion.get(), arguments));
    VARIABLES.forEach(name -> parts.add(context.variable(name)));
    // One name may lead to another JDK or Maven today than it did yesterday.
    List<Path> programs = new ArrayList<>();
    for (String name : List.of("mvn", "java")) {
      ExternalTool.onPath(name, context).ifPresent(programs::add);
    }
    if (!context.variable("JAVA_HOME").isEmpty()) {
      programs.add(context.folder().resolve(context.variable("JAVA_HOME")));
    }
    for (Path program : programs) {
      parts.add(Files.exists(program) ? program.toRealPath() : program);
    }
    return BuildStamp.digestOf(parts.toString());
  }

  /** The user's own extensions for the build in {@code root}, which ours must not displace. */
  Optional<String> extensions(Path root) throws IOException {
    Path config =
        FileTree.upFrom(root)
            .map(folder -> folder.resolve(".mvn"))
            .filter(Files::isDirectory)
            .findFirst()
            .orElse(root.resolve(".mvn"));
    Path home = Path.of(System.getProperty("user.home"));
    // A later one wins.
    List<String> words = new ArrayList<>(words(context.variable("JAVA_TOOL_OPTIONS")));
    words.addAll(words(read(config.resolve("jvm.config"))));
    words.addAll(words(context.variable("MAVEN_OPTS")));
    words.addAll(words(read(home.resolve(".mavenrc")).replace('"', ' ')));
    words.addAll(words(read(home.resolve(".m2/maven-user.properties"))));
    words.addAll(words(read(config.resolve("maven-user.properties"))));
    words.addAll(words(read(config.resolve("maven.config"))));
    words.addAll(words(context.variable("MAVEN_CONFIG")));
    words.addAll(words(context.variable("MAVEN_ARGS")));
    words.addAll(arguments);
    return words.stream()
        .filter(word -> word.contains(EXTENSIONS + "="))
        .map(word -> word.substring(word.indexOf(EXTENSIONS + "=") + EXTENSIONS.length() + 1))
        .map(path -> path.replaceAll("\\$\\{?HOME}?", Matcher.quoteReplacement(home.toString())))
        .reduce((earlier, later) -> later);
  }

  private static List<String> words(String text) {
    return Pattern.compile("(?:\"[^\"]*\"|\\S)+")
        .matcher(text.replaceAll("(?m)^\\s*#.*", ""))
        .results()
        .map(word -> word.group().replaceAll("[\"']", ""))
        .toList();
  }

  private static String read(Path file) throws IOException {
    return Files.isRegularFile(file)
        ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
        : "";
  }
}
