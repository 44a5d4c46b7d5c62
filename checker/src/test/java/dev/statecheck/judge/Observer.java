package dev.statecheck.judge;

import dev.statecheck.judge.Alphabet.State;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Hears what a random feature's own code does. Under the checker, nobody listens. */
interface Observer {
  Observer NOBODY = new Observer() {};

  /** A handler of the feature numbered {@code member} has decided. */
  default void handled(int member, Object action, State to) {}

  /** A handler has refused the action. */
  default void refused(State state, Object action) {}

  /** An effect or a clean-up is about to run. */
  default void beforeEffect() {}

  /** A moment at which another thread may act. */
  default void pause() {}

  /** A stage's callback was given this failure, if any. */
  default void saw(@Nullable Throwable error) {}

  /** A callback of the chain with this tag threw. */
  default void threw(int tag, RuntimeException error) {}

  /** The stage goes to {@code scope.await}, which takes care of its failure. */
  default void awaits(CompletableFuture<Boolean> stage) {}

  /** Runs the body of a stage's callback that was given {@code error}. */
  default boolean callback(int tag, @Nullable Throwable error, BooleanSupplier body) {
    saw(error);
    try {
      return body.getAsBoolean();
    } catch (RuntimeException thrown) {
      threw(tag, thrown);
      throw thrown;
    }
  }
}
