package dev.statecheck.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.value.Text;
import java.io.File;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;

/**
 * A command's surroundings. Commands use these, never {@code System}'s.
 *
 * @param out for results: text is written as UTF-8, bytes as they are
 * @param err for progress, warnings and errors
 * @param folder the working folder, absolute
 * @param terminal whether a person is watching both streams
 */
public record CommandContext(
    PrintStream out,
    PrintStream err,
    Map<String, String> environment,
    Path folder,
    boolean terminal) {

  public static CommandContext of(
      OutputStream out, OutputStream err, Map<String, String> environment, Path folder) {
    return new CommandContext(
        new PrintStream(out, true, UTF_8),
        new PrintStream(err, true, UTF_8),
        Map.copyOf(environment),
        folder.toAbsolutePath().normalize(),
        false);
  }

  public CommandContext onTerminal(boolean isTerminal) {
    return new CommandContext(out, err, environment, folder, isTerminal);
  }

  /** An environment variable; empty if it is not set. */
  public String variable(String name) {
    return environment.getOrDefault(name, "");
  }

  /** Whether the streams go to a terminal that understands escape sequences. */
  public boolean interactive() {
    return terminal && !variable("TERM").equals("dumb");
  }

  public Style style() {
    return interactive() && variable("NO_COLOR").isEmpty() ? Style.ANSI : Style.PLAIN;
  }

  /** The absolute form of a path that the user gave. */
  public Path resolve(Path path) {
    return folder.resolve(path).normalize();
  }

  /** A path as the user would type it: relative if it is in the working folder. */
  public String display(Path path) {
    Path full = resolve(path);
    if (full.equals(folder)) {
      return ".";
    }
    Path shown = full.startsWith(folder) ? folder.relativize(full) : full;
    return shown.toString().replace(File.separatorChar, '/');
  }

  /** Tells what is going on, such as a compilation. */
  public void note(String message) {
    err.print(style().faint(Text.oneLine(message)) + "\n");
  }

  public void warn(Problem problem) {
    print(style().warning("warning:"), problem);
  }

  public void error(Problem problem) {
    print(style().bad("error:"), problem);
  }

  private void print(String label, Problem problem) {
    StringBuilder text = new StringBuilder(label);
    String lead = " ";
    for (String line : problem.message().lines().toList()) {
      text.append((lead + LogLines.inert(line)).stripTrailing()).append('\n');
      lead = "  ";
    }
    if (problem.file() != null) {
      text.append("  ").append(LogLines.inert(display(problem.file())));
      text.append(problem.line() > 0 ? ":" + problem.line() : "").append('\n');
    }
    err.print(text);
  }
}
