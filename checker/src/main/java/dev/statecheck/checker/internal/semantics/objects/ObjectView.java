package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.generated.GeneratedRecords;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the search keeps of a live object. Objects with equal views are one configuration. */
public final class ObjectView {
  /** With {@link #digits}, it tells states apart exactly. */
  private final Object key;

  private final long digits;
  private final ObjectWork work;
  private final int hash;

  /**
   * The state, or how to make it. Most views are only compared with one that is known, and dropped.
   */
  private Object state;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Unmade(Class<?> recordType, @Nullable Object[] values) {}

  ObjectView(Object state, ObjectWork work) {
    this(state, Identity.exact(state), 0, work);
  }

  private ObjectView(Object state, Object key, long digits, ObjectWork work) {
    this.state = state;
    this.key = key;
    this.digits = digits;
    this.work = work;
    this.hash = Identity.mix(Identity.mix(key.hashCode(), Long.hashCode(digits)), work.hashCode());
  }

  /**
   * Its state is the generated record with these values, and it has no work. With {@code digits},
   * it equals only a view that was made with them too.
   */
  static ObjectView ofFields(
      Class<?> recordType, @Nullable Object[] values, @Nullable FieldDigits digits) {
    Unmade state = new Unmade(recordType, values);
    return digits == null
        ? new ObjectView(state, Identity.exactRecord(recordType, values), 0, ObjectWork.NONE)
        : new ObjectView(state, digits, digits.number(values), ObjectWork.NONE);
  }

  static Object requireState(@Nullable Object observed) {
    return Objects.requireNonNull(observed, "the observed state is null");
  }

  synchronized Object state() {
    if (state instanceof Unmade unmade) {
      state = GeneratedRecords.make(unmade.recordType, unmade.values);
    }
    return state;
  }

  ObjectWork work() {
    return work;
  }

  /** Unlike {@link #equals}, it does not mind a collection's class or order. */
  boolean looksLike(@Nullable ObjectView other) {
    return equals(other)
        || (other != null
            && work.equals(other.work)
            && Identity.of(state()).equals(Identity.of(other.state())));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ObjectView view
        && digits == view.digits
        && key.equals(view.key)
        && work.equals(view.work);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
