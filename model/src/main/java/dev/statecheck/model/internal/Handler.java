package dev.statecheck.model.internal;

import dev.statecheck.model.Next;
import dev.statecheck.model.ReadingHandler;
import dev.statecheck.model.States;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A handler with its types erased. */
@FunctionalInterface
@SuppressWarnings("unchecked") // The reaction table only gives a handler its own state and action.
public interface Handler {
  /** The one refusal, which a plain reducer gives by returning its own argument. */
  Next<?> REFUSED = Next.refuse();

  @Nullable Next<?> apply(Object state, Object action, States others);

  /** A handler whose target can be told without running it. */
  record Always(Object target, Next<?> next) implements Handler {
    @Override
    public Next<?> apply(Object state, Object action, States others) {
      return next;
    }
  }

  static Handler always(Object target) {
    return new Always(target, Next.to(target));
  }

  static Handler of(BiFunction<?, ?, ? extends Next<?>> handler) {
    Objects.requireNonNull(handler, "the handler is null");
    var erased = (BiFunction<Object, Object, Next<?>>) handler;
    return (state, action, others) -> erased.apply(state, action);
  }

  static Handler reading(ReadingHandler<?, ?, ?> handler) {
    Objects.requireNonNull(handler, "the handler is null");
    return ((ReadingHandler<Object, Object, ?>) handler)::handle;
  }

  static Handler reducing(BiFunction<Object, Object, @Nullable Object> reducer) {
    return (state, action, others) -> {
      Object next = reducer.apply(state, action);
      if (next == null) {
        return null;
      }
      return next == state ? REFUSED : Next.to(next);
    };
  }
}
