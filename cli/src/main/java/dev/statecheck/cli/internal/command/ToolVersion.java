package dev.statecheck.cli.internal.command;

/** This tool's own version. */
public final class ToolVersion {
  private ToolVersion() {}

  /** Such as {@code 0.2.0}. */
  public static String get() {
    String line = JarText.read(ToolVersion.class, "/dev/statecheck/cli/version.properties");
    return line.substring("version=".length()).strip();
  }
}
