package dev.statecheck.comparison;

import dev.statecheck.comparison.Vocabulary.Inner;
import java.util.List;
import java.util.Locale;

/** The body of an effect. Two effects that do the same are still two, so there is no equals. */
final class Script {
  enum Method {
    LOG,
    ASK,
    FETCH,
    FLIP,
    RISK;

    String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  sealed interface Op {}

  /** Drops the result, and lets an exception through. */
  record Call(Method method) implements Op {}

  record Dispatch(Inner action) implements Op {}

  record After(Inner action) implements Op {}

  /** Awaits {@code fetch()}; if {@code chained}, a first result of true leads to a second call. */
  record Await(Inner ifTrue, Inner otherwise, Inner ifFailed, boolean chained) implements Op {}

  /** Awaits a stage that is already complete. */
  record Ready(Inner action) implements Op {}

  /** Dispatches if {@code flip()} is true. */
  record Flip(Inner action) implements Op {}

  /** Dispatches if {@code risk()} throws. */
  record Catch(Inner action) implements Op {}

  record OnExit(Method method) implements Op {}

  record Throw() implements Op {}

  final List<Op> ops;

  Script(List<Op> ops) {
    this.ops = ops;
  }

  @Override
  public String toString() {
    return ops.toString();
  }
}
