package dev.statecheck.cli.internal.command;

import dev.statecheck.checker.internal.value.Text;

/** Keeps users' text in a log from being taken for a command by a terminal or a CI runner. */
public final class LogLines {
  private LogLines() {}

  /** One line, without control characters, that GitHub's and Azure's runners leave alone. */
  public static String inert(String line) {
    return defuse(Text.oneLine(line.replace('\t', ' ')));
  }

  /** The same for text of several lines that is free of control characters already. */
  public static String defuse(String text) {
    String safe = text.replace("##[", "## [").replace("##vso[", "## vso[");
    return safe.contains("::") ? safe.replaceAll("(?m)^(\\h*)::", "$1: :") : safe;
  }
}
