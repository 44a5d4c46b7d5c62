package dev.statecheck.checker;

/**
 * Does something to an object under test, usually by calling one of its methods.
 *
 * @param <T> the object
 */
@FunctionalInterface
public interface Operation<T> {
  /** Does it. */
  void apply(T target) throws Exception;

  /**
   * An operation with one argument.
   *
   * @param <T> the object
   * @param <A> the argument
   */
  @FunctionalInterface
  interface With<T, A> {
    /** Does it. */
    void apply(T target, A argument) throws Exception;
  }

  /**
   * An operation with two arguments.
   *
   * @param <T> the object
   * @param <A> the first argument
   * @param <B> the second argument
   */
  @FunctionalInterface
  interface WithTwo<T, A, B> {
    /** Does it. */
    void apply(T target, A first, B second) throws Exception;
  }
}
