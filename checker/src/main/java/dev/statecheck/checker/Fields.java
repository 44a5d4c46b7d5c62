package dev.statecheck.checker;

/**
 * The state of a mutable object, as {@link ObjectSpec#readingFields} reads it. A name may be a path
 * into an object that it holds, such as {@code oven.hot}. Not for users to implement.
 *
 * @param <T> the object
 */
public interface Fields<T> {
  /** The value of a boolean field. */
  boolean is(String field);

  /**
   * The value of a field, which may be null. Any list or array is a {@code List}, and an atomic
   * gives what it holds. {@code int.class} and {@code Integer.class} both work.
   */
  <V> V get(String field, Class<V> type);

  /** A fresh object, brought to this state by replaying calls. */
  T object();
}
