package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.value.Text;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What came of replaying a sequence and making one more move.
 *
 * @param view what the object looked like at the end, if it could be read
 */
record CallResult(
    CallStatus status, @Nullable ObjectView view, @Nullable Throwable thrown, StepRecord effects) {
  enum CallStatus {
    ACCEPTED,
    REFUSED,
    /** Refused, but changed. */
    DIRTY,
    FAILED,
    /** The call returned, but reading the state threw. */
    UNREADABLE,
    /** The object did something that the checker cannot follow. */
    STOPPED,
    /** The replay ended somewhere else than it once did, so the call was not made. */
    DIVERGED
  }

  @Nullable Object state() {
    return view == null ? null : view.state();
  }

  /**
   * Whether an object with no environment has accepted the call, so that only its new state
   * matters.
   */
  @SuppressWarnings("ReferenceEquality") // An environment always makes a record of its own.
  boolean isPlain() {
    return status == CallStatus.ACCEPTED && effects == StepRecord.NONE;
  }

  boolean isMismatch() {
    return thrown instanceof ReferenceObject.Mismatch;
  }

  /** Messages do not count: they often quote an id or a time. */
  boolean matches(CallResult other) {
    return status == other.status
        && (view == null ? other.view == null : view.looksLike(other.view))
        && Objects.equals(thrownClass(), other.thrownClass())
        && effects.signature().equals(other.effects.signature());
  }

  private @Nullable Class<?> thrownClass() {
    return thrown == null ? null : thrown.getClass();
  }

  /** Where two results that do not match read alike, says how they differ. */
  Optional<String> differenceInWork(CallResult other) {
    return view == null || other.view == null || !describe().equals(other.describe())
        ? Optional.empty()
        : view.work().differenceFrom(other.view.work());
  }

  /** Such as "is refused with IllegalStateException". */
  String describe() {
    String exception = thrown == null ? "" : thrown.getClass().getSimpleName();
    String calls =
        Occurrence.all(Occurrence.Called.class, effects.occurrences()).stream()
            .map(called -> called.call().toString())
            .collect(Collectors.joining(", "));
    return switch (status) {
          case ACCEPTED, DIVERGED -> "leads to " + Text.of(state());
          case REFUSED ->
              thrown instanceof ObjectUnderTest.ConditionNotMet
                  ? "is ruled out by its onlyWhen"
                  : "is refused with " + exception;
          case DIRTY -> "is refused with " + exception + ", but leads to " + Text.of(state());
          case FAILED ->
              thrown instanceof ReferenceObject.Mismatch mismatch
                  ? mismatch.getMessage()
                  : "throws " + Text.of(thrown);
          case UNREADABLE -> "leaves a state whose reading throws " + exception;
          case STOPPED -> "does something that the checker cannot follow";
        }
        + (calls.isEmpty() ? "" : ", and calls " + calls);
  }
}
