package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import java.lang.reflect.Field;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The object that says what each call on the object under test should give. */
final class ReferenceObject {
  /** The two have parted ways, so nothing after it is explored. */
  static final class Mismatch extends Exception {
    private static final long serialVersionUID = 1L;

    final transient Location line;

    /** {@code what} follows the call's name. */
    Mismatch(String what, Location line) {
      super(what, null, false, false);
      this.line = line;
    }
  }

  private record Ending(@Nullable Object result, @Nullable Exception thrown) {
    String describe(boolean compared) {
      return thrown != null
          ? "throws " + thrown.getClass().getSimpleName()
          : compared ? "returns " + Text.of(result) : "returns";
    }
  }

  /** Stands for the reference wherever it is read as if it were a field of the object. */
  static final Field FIELD = Shape.of(Compared.class).fields().get(0);

  private record Compared(Object reference) {}

  final Object object;
  private final ObjectUnderTest subject;

  ReferenceObject(ObjectUnderTest subject, Object object) {
    this.subject = subject;
    this.object = object;
  }

  /** Makes the call on both. It throws what {@code tested} throws, unless they disagree. */
  void perform(Object tested, BoundCall call) throws Exception {
    Ending actual = ending(tested, call);
    Ending expected = ending(object, call);
    boolean compared = call.compared();
    if (!agree(actual, expected, compared)) {
      String one = actual.describe(compared);
      String other = expected.describe(compared);
      throw new Mismatch(
          actual.thrown == null && expected.thrown == null && lacksEquals(expected.result)
              ? "returns a %s, which has no equals to compare it by"
                  .formatted(Objects.requireNonNull(expected.result).getClass().getSimpleName())
              : one
                  + ", but the reference "
                  + (one.equals(other) ? "returns something that only prints alike" : other),
          call.declared());
    } else if (actual.thrown != null) {
      throw actual.thrown;
    }
  }

  private static Ending ending(Object target, BoundCall call) {
    try {
      return new Ending(call.make().apply(target), null);
    } catch (Exception thrown) {
      return new Ending(null, thrown);
    }
  }

  /** An exception that is no refusal is a finding of its own, with its line. */
  private boolean agree(Ending actual, Ending expected, boolean compared) {
    if (actual.thrown != null) {
      return !subject.isRefusal(actual.thrown)
          || subject.refusals().stream()
              .anyMatch(
                  refusal ->
                      refusal.isInstance(actual.thrown) && refusal.isInstance(expected.thrown));
    }
    return expected.thrown == null
        && (!compared || Objects.deepEquals(expected.result, actual.result));
  }

  private static boolean lacksEquals(@Nullable Object result) {
    try {
      return result != null
          && !result.getClass().isArray()
          && result.getClass().getMethod("equals", Object.class).getDeclaringClass()
              == Object.class;
    } catch (NoSuchMethodException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** {@code own} is what is observed of the reference. */
  static void requireState(Object state, Object own, Location line) throws Mismatch {
    if (!Identity.of(state).equals(Identity.of(own))) {
      throw new Mismatch(
          "leads to " + Text.of(state) + ", but takes the reference to " + Text.of(own), line);
    }
  }
}
