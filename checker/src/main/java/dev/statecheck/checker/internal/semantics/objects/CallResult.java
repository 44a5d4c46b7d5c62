package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of replaying a sequence and making one more call.
 *
 * @param state what the object looked like at the end, if it could be read
 */
record CallResult(CallStatus status, @Nullable Object state, @Nullable Throwable thrown) {
  enum CallStatus {
    ACCEPTED,
    REFUSED,
    /** Refused, but changed. */
    DIRTY,
    FAILED,
    /** The call returned, but reading the state threw. */
    UNREADABLE,
    /** The replay ended somewhere else than it once did, so the call was not made. */
    DIVERGED
  }

  /** Messages do not count: they often quote an id or a time. */
  boolean matches(CallResult other) {
    return signature().equals(other.signature());
  }

  private Object signature() {
    return List.of(status, Identity.of(state), thrown == null ? "" : thrown.getClass());
  }

  /** Such as "is refused with IllegalStateException". */
  String describe() {
    String exception = thrown == null ? "" : thrown.getClass().getSimpleName();
    return switch (status) {
      case ACCEPTED, DIVERGED -> "leads to " + Text.of(state);
      case REFUSED -> "is refused with " + exception;
      case DIRTY -> "is refused with " + exception + ", but leads to " + Text.of(state);
      case FAILED -> "throws " + exception;
      case UNREADABLE -> "leaves a state whose reading throws " + exception;
    };
  }
}
