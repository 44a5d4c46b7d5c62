package dev.statecheck.model;

/**
 * Work that reaches the world through the environment.
 *
 * @param <T> what triggers it: a state, a {@link Transition} or a {@link Command}
 * @param <E> the environment
 */
@FunctionalInterface
public interface Effect<T, E> {
  /** Does the work. An exception goes to the store's error handler. */
  void run(T trigger, E environment) throws Exception;

  /**
   * An effect that also talks back to its feature.
   *
   * @param <T> what triggers it
   * @param <E> the environment
   * @param <C> its kind of scope
   */
  @FunctionalInterface
  interface Scoped<T, E, C extends Scope> {
    /** Does the work. An exception goes to the store's error handler. */
    void run(T trigger, E environment, C scope) throws Exception;
  }
}
