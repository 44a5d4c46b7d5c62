package dev.statecheck.cli.internal.input;

import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.layout.FileTree;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads {@code --classpath} as {@code java} does, {@code lib/*} included. */
final class ClassPathOption {
  private ClassPathOption() {}

  /** The entries without a wildcard, as they were typed. */
  static List<Path> named(String text) {
    return Stream.of(text.strip().split(File.pathSeparator))
        .filter(entry -> !entry.endsWith("*"))
        .map(Path::of)
        .toList();
  }

  static List<Path> parse(String text, CommandContext context) {
    List<Path> entries = new ArrayList<>();
    for (String entry : text.strip().split(File.pathSeparator, -1)) {
      boolean wildcard = entry.matches("(.*[/\\\\])?\\*");
      Path path = context.resolve(Path.of(entry.substring(0, entry.length() - (wildcard ? 1 : 0))));
      if (!Files.exists(path)) {
        context.warn(Problem.of("--classpath names " + entry + ", which does not exist."));
      } else if (wildcard) {
        FileTree.files(path, path::equals).stream()
            .filter(PathArguments::isJar)
            .forEach(entries::add);
      } else if (!entry.isEmpty()) {
        entries.add(path);
      }
    }
    return entries;
  }
}
