package dev.statecheck.maven;

import dev.statecheck.cli.internal.command.AnnotationLimit;
import java.util.function.Consumer;
import org.apache.maven.plugin.logging.Log;

/** Logs the command's standard error, each message at its own level, but not annotations. */
final class ErrorLines implements Consumer<String> {
  private final Log log;
  private final Consumer<String> annotations;
  private Consumer<String> level;

  ErrorLines(Log log, Consumer<String> annotations) {
    this.log = log;
    this.annotations = annotations;
    this.level = log::info;
  }

  @Override
  public void accept(String line) {
    if (AnnotationLimit.isAnnotation(line)) {
      annotations.accept(line);
      return;
    }
    if (line.startsWith("warning:")) {
      level = log::warn;
    } else if (line.regionMatches(true, 0, "error", 0, 5)) {
      level = log::error;
    } else if (!line.isEmpty() && !line.startsWith(" ")) {
      level = log::info;
    }
    level.accept(line);
  }
}
