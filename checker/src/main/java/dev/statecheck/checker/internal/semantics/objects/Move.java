package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.model.internal.Kind;

/** What begins one step of a live object. */
sealed interface Move {
  Move CREATE = new Create();

  /** Running the factory. */
  record Create() implements Move {}

  /** One of the spec's calls. Each {@link ObjectGraph} makes one for a call, and numbers it. */
  final class Perform implements Move {
    final Object call;
    final int number;
    final BoundCall bound;
    final boolean closes;

    Perform(Object call, int number, BoundCall bound) {
      this.call = call;
      this.number = number;
      this.bound = bound;
      this.closes = Kind.ofValue(call).name().equalsIgnoreCase("close");
    }
  }

  /** The pending work at {@code index} ends, or calls back, in the way numbered {@code way}. */
  record Settle(int index, int way) implements Move {}

  /** The clock moves on to the next deadline, or to just before it. */
  record Wait(boolean justBefore) implements Move {}
}
