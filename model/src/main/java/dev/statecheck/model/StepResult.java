package dev.statecheck.model;

import dev.statecheck.model.internal.DataStep;
import java.util.List;

/**
 * A step of which nothing has run yet. Store {@link #saved}, and only then do the work.
 *
 * @param <S> the state type
 * @param <E> the environment
 */
public final class StepResult<S, E> {
  private final SavedState<S> saved;
  private final boolean handled;
  private final List<Work<E>> started;
  private final List<Work<E>> stopped;

  StepResult(DataStep step) {
    this.saved = new SavedState<>(step.data());
    this.handled = step.handled();
    this.started = Work.of(step.data(), step.started());
    this.stopped = Work.of(step.data(), step.stopped());
  }

  /**
   * What to save. It can change although the input was not handled: an ignored answer still
   * finishes its command, and an ignored timer is gone.
   */
  public SavedState<S> saved() {
    return saved;
  }

  /** Whether a handler took the input, rather than ignoring or refusing it. */
  public boolean handled() {
    return handled;
  }

  /** The state effects, transition effects and commands to run, in order. */
  public List<Work<E>> started() {
    return started;
  }

  /**
   * The state effects of earlier steps that end, latest first. Close their runs before starting
   * anything, so that they clean up. Their answers count for nothing in any case.
   */
  public List<Work<E>> stopped() {
    return stopped;
  }

  @Override
  public String toString() {
    return (handled ? "handled: " : "not handled: ") + saved.state() + ", starts " + started;
  }
}
