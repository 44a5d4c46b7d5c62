package dev.statecheck.cli.internal.input;

import dev.statecheck.checker.internal.value.classfile.ClassFileReader;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.model.internal.Location;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives a message about a class its place in the sources, so that CI can annotate it. */
public final class SourceMentions {
  private SourceMentions() {}

  /** The file is that of {@code type}, and the line the first one of it that the message names. */
  public static Problem locate(String message, Class<?> type, ModuleLayout layout) {
    Path file = sourceOf(type, layout).orElse(null);
    if (file == null) {
      return Problem.of(message);
    }
    Matcher line =
        Pattern.compile("\\b" + Pattern.quote(file.getFileName() + ":") + "(\\d{1,9})")
            .matcher(message);
    return new Problem(message, file, line.find() ? Integer.parseInt(line.group(1)) : 0);
  }

  static Optional<Path> sourceOf(Class<?> type, ModuleLayout layout) {
    String outermost = type.getName().replaceFirst("^.*\\.", "").replaceFirst("\\$.*", "");
    return layout
        .sources()
        .find(new Location(type.getName(), outermost + ".java", 0))
        .or(() -> layout.sources().find(new Location(type.getName(), fileOf(type), 0)));
  }

  /** A Kotlin class need not be named like its file. */
  private static String fileOf(Class<?> type) {
    try {
      ClassFileReader file = ClassFileReader.of(type);
      return file == null ? "" : file.code().file();
    } catch (IOException unreadable) {
      return "";
    }
  }
}
