package dev.statecheck.cli.internal.command;

/** How a command ends. */
public final class ExitCode {
  public static final int OK = 0;
  public static final int FINDING = 1;
  public static final int BAD_INPUT = 2;
  public static final int INCOMPLETE = 3;

  /**
   * A module described by {@code --layout} has nothing to check. Only the build tool that gave the
   * layout knows whether the other modules have.
   */
  public static final int EMPTY_MODULE = 4;

  private ExitCode() {}
}
