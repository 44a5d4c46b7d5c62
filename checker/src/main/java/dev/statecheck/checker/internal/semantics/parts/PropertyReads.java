package dev.statecheck.checker.internal.semantics.parts;

import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.Parts;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.Transition;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Wiring;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/** The instances that one property of the spec has been seen to look at. Thread-safe. */
final class PropertyReads {
  /** Stops a condition that asks for an instance which is left out. */
  private static final class LeftOut extends Error {
    private static final long serialVersionUID = 1;

    LeftOut() {
      super(null, null, false, false);
    }
  }

  /** Such as {@code "the total" looks at them}. */
  final String reason;

  private final Wiring wiring;
  private final AtomicLong seen = new AtomicLong();

  /** What was seen before the running search, so that its answers do not depend on the order. */
  private volatile long known;

  PropertyReads(Wiring wiring, String name) {
    this.wiring = wiring;
    this.reason = '"' + name + "\" looks at them";
  }

  void add(long instances) {
    if ((instances & ~seen.get()) != 0) {
      seen.getAndUpdate(old -> old | instances);
    }
  }

  /** Takes in what the last search saw, and says whether some of it is new. */
  boolean update() {
    long before = known;
    known = seen.get();
    return known != before;
  }

  long instances() {
    return known;
  }

  /** Whether the part of this snapshot has all that the property is known to look at. */
  boolean appliesTo(Object snapshot) {
    return (known & ~partOf(snapshot)) == 0;
  }

  private long partOf(Object snapshot) {
    return Parts.of(wiring, Access.get().states((Snapshot) snapshot));
  }

  /** The condition, which gives {@code otherwise} in a part that lacks what it looks at. */
  Condition within(Condition condition, boolean otherwise) {
    return condition.isOnWhole()
        ? new Condition(
            condition.name(),
            subject -> test(subject, condition.predicate(), otherwise),
            List.of(),
            condition.location())
        : condition;
  }

  /** {@code subject} is a snapshot, or a transition between two. */
  boolean test(Object subject, Predicate<Object> predicate, boolean otherwise) {
    long part = partOf(subject instanceof Transition<?, ?, ?> step ? step.from() : subject);
    if ((known & ~part) != 0) {
      return otherwise;
    }
    try {
      return predicate.test(
          subject instanceof Transition<?, ?, ?> step
              ? new Transition<>(
                  watched(step.from(), part), step.action(), watched(step.to(), part))
              : watched(subject, part));
    } catch (LeftOut seenForTheNextSearch) {
      return otherwise;
    }
  }

  private Snapshot watched(Object snapshot, long part) {
    return Access.get()
        .watched(
            (Snapshot) snapshot,
            instance -> {
              add(1L << instance);
              if ((part >>> instance & 1) == 0) {
                throw new LeftOut();
              }
            });
  }
}
