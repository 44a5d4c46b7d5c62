package dev.statecheck.model.internal;

import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One start of an effect, command or timer.
 *
 * @param id grows with each start, except that a timer's is 0
 * @param value the effect's trigger or the timer's action. A saved state effect has none: it runs
 *     again on the state as it then is
 * @param due only a timer has one
 */
public record Job(
    long id, Instance instance, Site site, @Nullable Object value, @Nullable Instant due) {

  public Object requireValue() {
    return Objects.requireNonNull(value);
  }

  public Instant requireDue() {
    return Objects.requireNonNull(due);
  }

  boolean isCommand() {
    return site.cause() instanceof Site.Cause.Request;
  }

  boolean isStateEffect() {
    return site.cause() instanceof Site.Cause.Entry;
  }

  boolean isOf(Instance other) {
    return instance.index() == other.index();
  }

  Job with(Object trigger) {
    return new Job(id, instance, site, trigger, due);
  }
}
