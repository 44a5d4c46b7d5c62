package dev.statecheck.model.internal;

import dev.statecheck.model.Events;
import dev.statecheck.model.Subscription;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A subscription: the events' type, and how to get them from the environment. */
public record Source(
    Class<?> eventType, Function<@Nullable Object, @Nullable Events<?>> events, Location location) {

  @SuppressWarnings("unchecked") // It is only given the environment of its own feature.
  public static Source of(Class<?> eventType, Function<?, ? extends Events<?>> events) {
    Kinds.requireClosed(eventType, "events");
    return new Source(
        eventType, (Function<@Nullable Object, @Nullable Events<?>>) events, Location.ofCaller());
  }

  public Subscription open(@Nullable Object environment, Consumer<Object> listener) {
    Events<?> found = events.apply(environment);
    if (found == null) {
      throw new IllegalStateException(
          "The source of " + eventType.getSimpleName() + " events is null (" + location + ").");
    }
    return found.subscribe(listener);
  }
}
