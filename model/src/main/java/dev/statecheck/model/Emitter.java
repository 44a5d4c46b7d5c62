package dev.statecheck.model;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * A thread-safe source of {@link Events} for an environment to own.
 *
 * @param <V> the event type
 */
public final class Emitter<V> implements Events<V> {
  private final List<Consumer<V>> listeners = new CopyOnWriteArrayList<>();

  /** Creates an emitter with no subscribers. */
  public Emitter() {}

  /** Passes {@code event} to the current subscribers, in the order in which they subscribed. */
  public void emit(V event) {
    Objects.requireNonNull(event, "the event is null");
    for (Consumer<V> listener : listeners) {
      listener.accept(event);
    }
  }

  @Override
  public Subscription subscribe(Consumer<? super V> listener) {
    // A wrapper of its own, so that one listener can hold two subscriptions.
    Consumer<V> entry = listener::accept;
    listeners.add(entry);
    return () -> listeners.remove(entry);
  }
}
