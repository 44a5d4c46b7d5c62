package dev.statecheck.model.internal;

import dev.statecheck.model.Command;
import dev.statecheck.model.Peer;
import dev.statecheck.model.States;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Lets a test harness watch a live store and steer what the environment cannot. */
public interface Probe {
  default void started(int instance, Object state) {}

  default void stopped(int instance) {}

  /** The move that {@link #handled} tells of next is a re-entry. */
  default void reentering() {}

  /** A handler has decided; its effects come next. */
  default void handled(
      int instance, Object from, Object action, Object to, List<Command> commands) {}

  default void ignored(int instance, Object state, Object action) {}

  /** The action was for a child that is not running. */
  default void absent(int instance, Object action) {}

  /** The error handler hears of {@code error} next. */
  default void handlerFailed(int instance, Object state, Object action, Throwable error) {}

  /** The error handler hears of {@code error} next. */
  default void effectFailed(int instance, Site site, Throwable error) {}

  /** Nothing runs {@code command}; the error handler hears of that next. */
  default void dropped(int instance, Command command) {}

  /** A handler's message is routed next. */
  default void sent(int instance, Send message) {}

  /** The effect's body runs next. */
  default void effectStarted(int instance, Site site, Object trigger) {}

  default void effectReturned(int instance, Site site) {}

  /** A state effect's scope is ending; its clean-ups come next. */
  default void effectEnding(int instance, Site site) {}

  default void effectEnded(int instance, Site site) {}

  /** The {@code onLate} of a queued result runs next, and then {@link #effectReturned}. */
  default void resultDropped(int instance, Site site) {}

  /** One clean-up runs next. */
  default void cleaningUp(int instance, Site site) {}

  /** The clock is asked for this timer next. */
  default void timerStarting(int instance, Site site, Duration delay, Object action) {}

  /** A completion has produced {@code action}. Running {@code post} puts it in the mailbox. */
  default void completed(int instance, Site site, Object action, Runnable post) {
    post.run();
  }

  /** A stage that the running effect awaits has failed. */
  default void awaitFailed(Throwable error) {}

  /** A subscription opens next; {@code instance} is -1 for the composition's own. */
  default void subscribing(int instance, Source source, Consumer<Object> listener) {}

  /** Hears of each message. Return true to hold it, and {@link StoreRuntime#inject} it later. */
  default boolean holds(int from, int to, Object action) {
    return false;
  }

  /** A feature that runs outside a composition sends this to nobody. */
  default void sentOutside(Send message) {}

  /** What a feature that runs outside a composition reads. */
  default States others() {
    return new States() {
      @Override
      public <S> List<S> all(Peer<S, ?> peer) {
        throw new IllegalStateException("Nothing stands in for '" + peer + "'.");
      }
    };
  }
}
