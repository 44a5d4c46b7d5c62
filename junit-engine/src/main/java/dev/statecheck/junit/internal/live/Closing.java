package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.model.internal.Location;
import java.util.List;

/**
 * What closing a store did.
 *
 * @param from where the store was
 * @param leaks what outlives it
 */
public record Closing(Configuration from, List<Occurrence> occurrences, List<Leak> leaks) {
  /** {@code location} is the effect that began it, if one did. */
  public record Leak(String what, Location location) {}
}
