package dev.statecheck.maven;

import java.io.PrintStream;
import java.util.function.Consumer;
import org.apache.maven.plugin.logging.Log;

/** Logs the command's standard error, each message at its own level. */
final class ErrorLines implements Consumer<String> {
  private final Log log;
  private final PrintStream console;
  private Consumer<String> level;

  ErrorLines(Log log, PrintStream console) {
    this.log = log;
    this.console = console;
    this.level = log::info;
  }

  @Override
  public void accept(String line) {
    if (line.matches("(?s)::(error|warning|notice) .*")) {
      // GitHub would not see an annotation behind Maven's "[INFO]".
      console.println(line);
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
