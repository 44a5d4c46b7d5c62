package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.semantics.objects.CallResult.CallStatus;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.ObjectEvent;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.FindingException;
import dev.statecheck.checker.internal.value.ConstructorFailures;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words the findings about a mutable object. */
final class ObjectFindings {
  private ObjectFindings() {}

  /**
   * For a move that failed, or was refused too late; {@code followed} says whether the search goes
   * on behind it.
   */
  static FindingException about(
      ObjectView before, Object call, CallResult result, boolean followed) {
    Throwable thrown = Objects.requireNonNull(result.thrown());
    FindingData finding = finding(before.state(), call, result);
    if (finding.rule() == RuleId.EXCEPTION) {
      finding = finding.withVariant(FindingKey.throwing(thrown));
    }
    // Otherwise it goes on from the state as it was, which is right only if the object is
    // unchanged.
    return new FindingException(
        followed || before.looksLike(result.view()) ? finding : finding.hidingSteps(), thrown);
  }

  private static FindingData finding(Object state, Object call, CallResult result) {
    Throwable thrown = Objects.requireNonNull(result.thrown());
    Location line = Location.firstIn(thrown.getStackTrace()).orElse(Location.UNKNOWN);
    String subject = subject(state, call);
    if (thrown instanceof ReferenceObject.Mismatch mismatch) {
      return FindingData.of(
          RuleId.REFERENCE_MISMATCH,
          subject,
          Text.of(call) + " " + thrown.getMessage(),
          "make the object do as the reference does or, if both are right, compare only what they must share",
          mismatch.line);
    } else if (result.status() == CallStatus.DIRTY) {
      return FindingData.of(
              RuleId.DIRTY_REFUSAL,
              subject,
              Text.of(call) + " is refused, but changes " + changed(state, result.state()),
              "check first and change afterwards, or undo the change before throwing",
              line)
          .withDetails(
              List.of(
                  "It throws " + Text.of(thrown) + ".",
                  "It leaves " + Text.of(result.state()) + "."));
    } else if (result.status() == CallStatus.FAILED) {
      return FindingData.of(
          RuleId.EXCEPTION,
          subject,
          (call instanceof ObjectEvent ? "When " + Text.of(call) + ", the object" : Text.of(call))
              + " throws "
              + Text.of(thrown),
          "fix the method or, if this means \"refused here\", add .refusedWith(%s.class)"
              .formatted(thrown.getClass().getSimpleName()),
          line);
    }
    String rejecting = rejectingState(state, thrown);
    return FindingData.of(
        rejecting == null ? RuleId.EXCEPTION : RuleId.IMPOSSIBLE_STATE,
        rejecting == null ? subject : rejecting,
        "After " + Text.of(call) + ", reading the state throws " + Text.of(thrown),
        "change the call that leads there, or let the observing function answer for that state",
        line);
  }

  /** The same calls, replayed, had another result. */
  static FindingException differentResults(
      CallSequence sequence, Object call, CallResult first, CallResult second) {
    String what = Text.of(call);
    return new FindingException(
        unrepeatable(
            subject(sequence.view().state(), call),
            "The same calls end in two ways at " + what,
            "On one replay, " + what + " " + first.describe() + ".",
            "On another, it " + second.describe() + ".",
            first.differenceInWork(second)));
  }

  /** The same calls, replayed, led to another state. */
  static FindingData diverged(CallSequence sequence, CallResult result) {
    Object reached = result.state();
    boolean isNew = sequence.before == null;
    String field =
        Identity.of(sequence.view().state()).equals(Identity.of(reached))
            ? "what their callbacks and tasks hold"
            : changed(sequence.view().state(), reached);
    return unrepeatable(
        Kind.ofValue(sequence.view().state()).name() + (isNew ? "/new" : "/replay"),
        (isNew ? "Two new objects differ in " : "Two replays of these calls differ in ") + field,
        "One is " + Text.of(sequence.view().state()) + ".",
        "The other is " + Text.of(reached) + ".",
        Optional.ofNullable(result.view())
            .flatMap(view -> sequence.view().work().differenceFrom(view.work())));
  }

  private static FindingData unrepeatable(
      String subject, String message, String one, String other, Optional<String> inWork) {
    return FindingData.of(
            RuleId.HIDDEN_STATE,
            subject,
            message,
            "something outside the object, such as a static field, a clock or a random number, affects it; let the factory fix that, or leave out of the state what does not matter",
            Location.UNKNOWN)
        .withDetails(Stream.concat(Stream.of(one, other), inWork.stream()).toList());
  }

  /** Two sequences to one observed state answer a call differently. */
  static FindingData dependsOnHiddenState(
      CallSequence usual,
      CallResult usually,
      CallSequence other,
      CallResult now,
      Object call,
      List<String> fields) {
    String what = Text.of(call);
    List<String> details = new ArrayList<>();
    details.add("Before the last call it looks as it does " + usual + ".");
    details.add("There " + what + " " + usually.describe() + ".");
    details.add("Here it " + now.describe() + ".");
    usually.differenceInWork(now).ifPresent(details::add);
    if (!fields.isEmpty()) {
      details.add("The two objects differ in " + String.join(", ", fields) + ".");
    }
    return FindingData.of(
            RuleId.HIDDEN_STATE,
            subject(other.view().state(), call),
            what + " depends on something that the state does not show",
            fields.isEmpty()
                ? "find what else it reads, and make that part of the state with .observing(…)"
                : "make what it depends on part of the state that the spec reads",
            Location.UNKNOWN)
        .withDetails(details);
  }

  private static String subject(Object state, Object call) {
    return Kind.ofValue(state).name() + "/" + Kind.ofValue(call).name();
  }

  /** The names of the fields that differ or, failing that, "the state". */
  private static String changed(Object before, @Nullable Object after) {
    Shape shape = Shape.of(before.getClass());
    List<String> names = new ArrayList<>();
    if (after != null && after.getClass() == before.getClass()) {
      @Nullable Object[] old = shape.parts(before);
      @Nullable Object[] now = shape.parts(after);
      for (int i = 0; i < old.length; i++) {
        if (!Identity.of(old[i]).equals(Identity.of(now[i]))) {
          names.add(shape.fields().get(i).getName());
        }
      }
    }
    return names.isEmpty() ? "the state" : String.join(", ", names);
  }

  /** The state's record, if its constructor threw. */
  private static @Nullable String rejectingState(Object state, Throwable thrown) {
    Class<?> type = state.getClass();
    Stream<Class<?>> family = Stream.concat(Stream.of(type), Stream.of(type.getInterfaces()));
    return family
        .flatMap(member -> Kind.of(member).leaves().stream())
        .filter(leaf -> ConstructorFailures.threw(leaf.type(), thrown))
        .map(Kind::name)
        .findFirst()
        .orElse(null);
  }
}
