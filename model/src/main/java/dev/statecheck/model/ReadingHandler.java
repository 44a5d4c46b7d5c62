package dev.statecheck.model;

/**
 * A handler that also reads other features, which its feature names in {@link
 * Feature.Builder#reads}.
 *
 * @param <T> the state that it is given
 * @param <X> the action
 * @param <S> the feature's state type
 */
@FunctionalInterface
public interface ReadingHandler<T, X, S> {
  /** Decides the next state. {@code others} is valid during this call only. */
  Next<? extends S> handle(T state, X action, States others);
}
