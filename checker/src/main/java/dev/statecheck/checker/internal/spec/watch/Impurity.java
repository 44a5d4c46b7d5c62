package dev.statecheck.checker.internal.spec.watch;

import dev.statecheck.model.internal.Location;
import org.jspecify.annotations.Nullable;

/**
 * Something impure that user code did.
 *
 * @param how completes "The handler …"
 * @param line where; null if only the handler or effect is known
 */
public record Impurity(String how, @Nullable Location line) {
  public Location lineOr(Location declared) {
    return line == null ? declared : line;
  }
}
