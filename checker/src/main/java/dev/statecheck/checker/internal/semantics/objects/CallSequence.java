package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The calls that take a fresh object to {@code state}. Sequences share their beginnings. */
final class CallSequence {
  final Object state;

  /** The state's identity. */
  final Object key;

  private final @Nullable CallSequence before;
  private final @Nullable Object call;

  CallSequence(Object initial) {
    this(initial, null, null);
  }

  private CallSequence(Object state, @Nullable CallSequence before, @Nullable Object call) {
    this.state = state;
    this.key = Identity.of(state);
    this.before = before;
    this.call = call;
  }

  CallSequence then(Object nextCall, Object reached) {
    return new CallSequence(reached, this, nextCall);
  }

  @SuppressWarnings("ReferenceEquality") // Both come from one table of attempts.
  boolean continues(CallSequence other, Object lastCall) {
    return before == other && call == lastCall;
  }

  List<Object> calls() {
    ArrayDeque<Object> calls = new ArrayDeque<>();
    for (CallSequence at = this; at != null && at.call != null; at = at.before) {
      calls.addFirst(at.call);
    }
    return List.copyOf(calls);
  }

  /** Such as "after open(), close()". */
  @Override
  public String toString() {
    return call == null
        ? "on a new object"
        : calls().stream().map(Text::of).collect(Collectors.joining(", ", "after ", ""));
  }
}
