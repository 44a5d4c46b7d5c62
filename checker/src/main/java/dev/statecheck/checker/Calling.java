package dev.statecheck.checker;

/**
 * Names a method of the environment by calling it, as in {@code env -> env.api().signIn()}. The
 * arguments do not matter.
 *
 * @param <E> the environment
 */
@FunctionalInterface
public interface Calling<E> {
  /** Calls the method on a stand-in for the environment. */
  void call(E environment) throws Exception;
}
