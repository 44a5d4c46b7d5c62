package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Shape;
import org.jspecify.annotations.Nullable;

/** What begins one step of a live object. */
sealed interface Move {
  Move CREATE = new Create();

  /** Running the factory. */
  record Create() implements Move {}

  /** One of the spec's calls, compared by {@code key}. */
  record Perform(Object call, Object key) implements Move {
    static Perform of(Object call) {
      for (Object argument : Shape.of(call.getClass()).parts(call)) {
        ObjectCalls.requireValue(call.getClass().getSimpleName(), argument);
      }
      return new Perform(call, Identity.exact(call));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Perform perform && key.equals(perform.key);
    }

    @Override
    public int hashCode() {
      return key.hashCode();
    }
  }

  /** The pending work at {@code index} ends, or calls back, in the way numbered {@code way}. */
  record Settle(int index, int way) implements Move {}

  /** The clock moves on to the next deadline, or to just before it. */
  record Wait(boolean justBefore) implements Move {}
}
