package dev.statecheck.cli.internal.command;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** This tool's own version. */
public final class ToolVersion {
  private ToolVersion() {}

  /** Such as {@code 0.2.0}. */
  public static String get() {
    try (InputStream in =
        ToolVersion.class.getResourceAsStream("/dev/statecheck/cli/version.properties")) {
      Properties properties = new Properties();
      properties.load(Objects.requireNonNull(in, "version.properties is not in the jar"));
      return properties.getProperty("version");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
