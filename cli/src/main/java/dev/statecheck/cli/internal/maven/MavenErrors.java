package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.command.CommandContext;
import java.io.File;
import java.nio.file.Path;
import java.util.List;

/** Cuts a failed build's output down to its cause. */
final class MavenErrors {
  private static final int MAX_LINES = 30;

  private MavenErrors() {}

  static String describe(String project, List<String> output, Path log, CommandContext context) {
    List<String> lines =
        output.stream()
            .map(line -> line.replaceFirst("^\\[(ERROR|FATAL)] ?(\\[ERROR] )?", ""))
            .takeWhile(line -> !line.startsWith("To see the full stack trace"))
            .map(line -> line.replaceFirst("-> \\[Help \\d+]", "").stripTrailing())
            .map(line -> line.replace(context.folder() + File.separator, ""))
            .map(line -> line.replaceFirst("\\.java:\\[(\\d+),\\d+]", ".java:$1:"))
            .filter(line -> !line.isEmpty() && !line.matches("\\s+at .*|WARNING: .*"))
            .toList();
    int compilation = lines.indexOf("COMPILATION ERROR :");
    if (compilation >= 0) {
      // Maven lists javac's errors twice.
      lines =
          lines.stream()
              .skip(compilation + 1L)
              .takeWhile(line -> !line.startsWith("Failed to execute goal"))
              .toList();
    }
    String cause = String.join("\n", lines.subList(0, Math.min(lines.size(), MAX_LINES)));
    String fix =
        compilation >= 0
            ? "Fix it, and run this again."
            : "Make 'mvn clean test-compile' pass, or give --classpath to do without Maven.";
    return "%s\n%s\n%s Maven's whole output is in %s."
        .formatted(
            compilation >= 0
                ? "The source does not compile."
                : "Maven cannot build " + project + ".",
            cause,
            fix,
            context.display(log));
  }
}
