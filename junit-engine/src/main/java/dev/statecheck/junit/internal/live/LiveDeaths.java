package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.environment.StandInEnvironment;
import dev.statecheck.checker.internal.step.DeathPoint;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.model.SavedState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps what a live store saves, and lets its process die before a save or an effect. */
final class LiveDeaths {
  private final EnvironmentChoices choices;
  private DeathPoint.Counter points = new DeathPoint.Counter();
  private @Nullable SavedState<Object> saved;
  private @Nullable DeathPoint point;
  private String next = "";
  private boolean closing;

  LiveDeaths(EnvironmentChoices choices) {
    this.choices = choices;
  }

  /** Null until the first save. */
  @Nullable SavedState<Object> saved() {
    return saved;
  }

  boolean isDead() {
    return point != null;
  }

  /** Unwinds the step of a store whose process has died, so that it does nothing more. */
  void requireAlive() {
    if (isDead()) {
      throw new StandInEnvironment.Abort();
    }
  }

  /**
   * The store's listener. It does not throw, because a failed save closes a store, with its
   * clean-ups.
   */
  void save(SavedState<Object> state) {
    mayDieAt(points.nextSave(), "");
    saved = isDead() ? saved : state;
  }

  void beforeEffect(String effect) {
    mayDieAt(points.nextEffect(), effect);
    requireAlive();
  }

  private void mayDieAt(DeathPoint here, String what) {
    if (!isDead() && !closing && choices.diesAt(here)) {
      dieAt(here, what);
    }
  }

  void dieAt(DeathPoint here, String what) {
    point = here;
    next = what;
  }

  /**
   * Returns the death, after which the next process lives. {@code first} is where the store
   * started.
   */
  Occurrence.Died takeDeath(Object first) {
    Occurrence.Died death =
        new Occurrence.Died(
            Objects.requireNonNull(point), next, saved == null ? first : saved.state());
    point = null;
    nextStep();
    return death;
  }

  void nextStep() {
    points = new DeathPoint.Counter();
  }

  void closing() {
    closing = true;
  }
}
