package dev.statecheck.model;

import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An effect's way back into its feature. It is safe to use from any thread. Once it has ended, what
 * it dispatches is dropped and its timers are off. A state effect's scope ends with the state; a
 * command's or transition effect's ends when the feature stops.
 */
public interface Scope {
  /**
   * Sends a declared action to the feature. From the effect's own body it is handled within the
   * current step, first in, first out. From anywhere else it waits for the step's end.
   */
  void dispatch(Object action);

  /** Dispatches {@code action} after {@code delay}. */
  void after(Duration delay, Object action);

  /**
   * Turns the result of {@code stage} into an action. The action waits for the current step's end
   * even if the stage is already complete.
   *
   * @param onFailure is given the cause, not a wrapping {@code CompletionException}
   */
  <V extends @Nullable Object> void await(
      CompletionStage<V> stage,
      Function<? super V, ?> onSuccess,
      Function<? super Throwable, ?> onFailure);

  /**
   * As {@link #await(CompletionStage, Function, Function)}, for a result that must be released.
   *
   * @param onLate is given a result that comes, or whose action is still queued, when the scope has
   *     ended, also after the store has closed. The feature then never gets that action
   * @throws UnsupportedOperationException in a scope of your own that does not override this
   */
  default <V extends @Nullable Object> void await(
      CompletionStage<V> stage,
      Function<? super V, ?> onSuccess,
      Function<? super Throwable, ?> onFailure,
      Consumer<? super V> onLate) {
    throw new UnsupportedOperationException(
        getClass().getName() + " does not implement await with onLate.");
  }
}
