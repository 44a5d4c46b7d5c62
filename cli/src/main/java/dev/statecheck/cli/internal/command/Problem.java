package dev.statecheck.cli.internal.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An error or warning that does not stop the rest of a run.
 *
 * @param message the cause and the fix; it may have several lines
 * @param file the absolute path of the file to look at, if one is known
 * @param line in that file, or 0
 */
public record Problem(String message, @Nullable Path file, int line) {
  public static Problem of(String message) {
    return new Problem(message, null, 0);
  }
}
