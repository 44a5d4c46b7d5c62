package dev.statecheck.checker.internal.tools.conformance;

import dev.statecheck.checker.Conformance;
import dev.statecheck.checker.internal.value.Durations;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an implementation showed.
 *
 * @param problem why it showed nothing; null if it did
 */
record Observation(@Nullable Object value, @Nullable String problem) {
  private static final int MAX_PAUSE_MILLIS = 20;

  /**
   * Observes once the implementation has settled. With no way to tell, that is as soon as it shows
   * one of {@code allowed}; with {@code fullWait}, only when the time is up.
   */
  static Observation settled(
      Implementation implementation, Object target, List<PossibleNodes> allowed, boolean fullWait)
      throws InterruptedException {
    Settling settling = implementation.settling();
    long deadline = System.nanoTime() + settling.timeout().toNanos();
    for (int pause = 1; ; pause = Math.min(2 * pause, MAX_PAUSE_MILLIS)) {
      boolean late = System.nanoTime() - deadline >= 0;
      if (settling.idle() == null) {
        if (late || !fullWait) {
          Observation observation = of(implementation.actual(), target);
          if (late || observation.among(allowed).isPresent()) {
            return observation;
          }
        }
      } else {
        Observation idle = of(settling.idle(), target);
        if (Boolean.TRUE.equals(idle.value)) {
          return of(implementation.actual(), target);
        } else if (late) {
          String busy =
              "The implementation is still busy after " + Durations.text(settling.timeout());
          return idle.problem != null ? idle : new Observation(null, busy + ".");
        }
      }
      Thread.sleep(pause);
    }
  }

  private static Observation of(Conformance.Observer<Object, ?> observer, Object target)
      throws InterruptedException {
    try {
      return new Observation(observer.observe(target), null);
    } catch (InterruptedException e) {
      throw e;
    } catch (Exception | AssertionError e) {
      return new Observation(null, "Observing the implementation throws " + Text.of(e) + ".");
    }
  }

  Optional<PossibleNodes> among(List<PossibleNodes> allowed) {
    return allowed.stream().filter(this::shows).findFirst();
  }

  boolean shows(PossibleNodes position) {
    return problem == null && Identity.of(value).equals(Identity.of(position.looks()));
  }
}
