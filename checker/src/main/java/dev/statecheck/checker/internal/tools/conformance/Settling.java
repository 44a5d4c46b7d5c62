package dev.statecheck.checker.internal.tools.conformance;

import dev.statecheck.checker.Conformance;
import dev.statecheck.checker.SpecException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How long an implementation may take over a step, and how to tell that it is done, if one can. */
public record Settling(Duration timeout, Conformance.@Nullable Observer<Object, ?> idle) {
  public static final Settling AT_ONCE = new Settling(Duration.ZERO, null);

  public static Settling within(Duration timeout, Conformance.@Nullable Observer<Object, ?> idle) {
    if (timeout.isNegative() || timeout.isZero() || timeout.toDays() > 0) {
      throw new SpecException(
          "settlesWithin(" + timeout + "): give a time of more than 0 and less than a day.");
    }
    return new Settling(timeout, idle);
  }
}
