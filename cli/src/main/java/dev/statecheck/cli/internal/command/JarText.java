package dev.statecheck.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Reads the text files that come with this tool. */
public final class JarText {
  private JarText() {}

  /** The file {@code name} in the package of {@code neighbour}. */
  public static String read(Class<?> neighbour, String name) {
    try (InputStream in = neighbour.getResourceAsStream(name)) {
      byte[] content = Objects.requireNonNull(in, name + " is not in the jar").readAllBytes();
      return new String(content, UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
