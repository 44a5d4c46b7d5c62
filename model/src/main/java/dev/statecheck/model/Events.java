package dev.statecheck.model;

import java.util.function.Consumer;

/**
 * Events that the environment sends to a feature. {@link Emitter} is a ready implementation.
 *
 * @param <V> the event type
 */
@FunctionalInterface
public interface Events<V> {
  /** Passes each event to {@code listener}, on any thread, until the result is closed. */
  Subscription subscribe(Consumer<? super V> listener);
}
