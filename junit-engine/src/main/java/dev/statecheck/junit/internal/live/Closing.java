package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.model.internal.Location;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What closing a store did.
 *
 * @param step as the rules see it
 * @param occurrences those of the step, and the stop of each instance
 * @param leaks what outlives it
 */
public record Closing(Step step, List<Occurrence> occurrences, List<Leak> leaks) {
  /** Where the store was. */
  public Configuration from() {
    return Objects.requireNonNull(step.from());
  }

  /**
   * {@code location} is the effect that began it, if one did. {@code finding} is null unless it
   * breaks {@code closes}.
   */
  public record Leak(String what, Location location, @Nullable FindingKey finding) {
    Leak(String what, Location location) {
      this(what, location, null);
    }
  }
}
