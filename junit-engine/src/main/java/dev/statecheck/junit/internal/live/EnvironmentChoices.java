package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.environment.HeldCallback;
import dev.statecheck.checker.internal.step.DeathPoint;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.Subscription;
import dev.statecheck.model.internal.Address;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** Decides what the outside world says in the middle of a step. */
public interface EnvironmentChoices {
  /** How a call ends. {@code possible} gives the ways that the checker tries. */
  Outcome outcome(EnvCall call, Supplier<List<Outcome>> possible);

  /** How a call calls back before it returns. */
  Outcome.CalledBack callBackAtOnce(HeldCallback callback);

  /** The states, from {@code fewest} to {@code most}, that a feature run alone reads of a peer. */
  List<Object> read(Address peer, int fewest, int most);

  /** Whether the store saves, and so can restart, although the spec has no {@code restarts}. */
  default boolean alwaysSaves() {
    return false;
  }

  /** Whether the process dies here, and resumes. */
  default boolean diesAt(DeathPoint point) {
    return false;
  }

  /**
   * The time that has passed by the step of this number. By default only the order of steps counts.
   */
  default Duration elapsed(int step) {
    return Duration.ofNanos(step);
  }

  /**
   * Hears of a timer that starts, or goes on with {@code left} to run. The result is closed when
   * the timer ends.
   */
  default Subscription scheduleTimer(LiveTask timer, Duration left) {
    return () -> {};
  }
}
