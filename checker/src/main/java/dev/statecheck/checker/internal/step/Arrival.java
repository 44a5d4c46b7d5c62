package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.value.Identity;
import org.jspecify.annotations.Nullable;

/**
 * What a subscription's own code makes of an event that the environment sends.
 *
 * @param action what the feature gets; null if the event is dropped, or the code throws
 */
public record Arrival(@Nullable Object action, Occurrence.@Nullable EffectFailed failure) {
  public static final Arrival DROPPED = new Arrival(null, null);

  public static Arrival of(Object action) {
    return new Arrival(action, null);
  }

  public boolean isDropped() {
    return action == null && failure == null;
  }

  /** Equal for two arrivals that nothing can tell apart. */
  public Object identity() {
    return failure == null ? Identity.loosely(action) : failure.error().getClass();
  }
}
