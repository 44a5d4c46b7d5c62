package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The moves that take a fresh object somewhere. Sequences share their beginnings. */
final class CallSequence {
  /** Null for the move that makes the object. */
  final @Nullable CallSequence before;

  final Attempt last;

  /** How many of the moves are refusals that changed the object. */
  final int dirtyRefusals;

  private final int length;

  CallSequence(@Nullable CallSequence before, Attempt last) {
    this.before = before;
    this.last = last;
    this.length = before == null ? 1 : before.length + 1;
    this.dirtyRefusals =
        (before == null ? 0 : before.dirtyRefusals)
            + (last.result().status() == CallResult.CallStatus.DIRTY ? 1 : 0);
  }

  /** Where it should leave an object. */
  ObjectView view() {
    return Objects.requireNonNull(last.result().view());
  }

  List<Attempt> attempts() {
    Attempt[] attempts = new Attempt[length];
    for (CallSequence at = this; at != null; at = at.before) {
      attempts[at.length - 1] = at.last;
    }
    return Arrays.asList(attempts);
  }

  /** Such as "after open(), close()". */
  @Override
  public String toString() {
    return before == null
        ? "on a new object"
        : attempts().stream()
            .skip(1)
            .map(attempt -> Text.of(attempt.action()))
            .collect(Collectors.joining(", ", "after ", ""));
  }
}
