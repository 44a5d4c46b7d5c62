package dev.statecheck.model;

/**
 * A group of handlers, effects and timers. Keep one in a constant to share it between states with
 * {@link StateBuilder#include}.
 *
 * @param <S> the feature's state type
 * @param <T> the states that the group is for
 * @param <E> the environment
 */
@FunctionalInterface
public interface Handlers<S, T, E> {
  /** Adds the group to {@code state}. */
  void addTo(StateBuilder<S, T, E> state);
}
