package dev.statecheck.checker;

import org.jspecify.annotations.Nullable;

/**
 * An {@link Operation} with a result, which is compared with that of a reference object.
 *
 * @param <T> the object
 */
@FunctionalInterface
public interface Query<T> {
  /** Does it, and gives the result. */
  @Nullable Object apply(T target) throws Exception;

  /**
   * A query with one argument.
   *
   * @param <T> the object
   * @param <A> the argument
   */
  @FunctionalInterface
  interface With<T, A> {
    /** Does it, and gives the result. */
    @Nullable Object apply(T target, A argument) throws Exception;
  }

  /**
   * A query with two arguments.
   *
   * @param <T> the object
   * @param <A> the first argument
   * @param <B> the second argument
   */
  @FunctionalInterface
  interface WithTwo<T, A, B> {
    /** Does it, and gives the result. */
    @Nullable Object apply(T target, A first, B second) throws Exception;
  }
}
