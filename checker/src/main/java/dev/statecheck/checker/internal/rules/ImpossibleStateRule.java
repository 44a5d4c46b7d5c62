package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.value.ConstructorFailures;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** No reachable state breaks an invariant, or is rejected by its constructor. */
final class ImpossibleStateRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.IMPOSSIBLE_STATE;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    Subjects names = new Subjects(semantics.spec().wiring);
    for (Condition invariant : semantics.spec().invariants) {
      if (invariant.isOnWhole()) {
        checks.states(
            (state, out) -> {
              if (!invariant.holds(state)) {
                report(invariant, state, out);
              }
            });
      } else {
        List<Integer> instances = invariant.instances();
        checks.occurrences(
            Occurrence.Started.class,
            started -> instances.contains(started.instance()) && !invariant.holds(started.state()),
            (started, step, index, out) -> report(invariant, started.state(), out));
        checks.occurrences(
            Occurrence.Handled.class,
            handled -> instances.contains(handled.instance()) && !invariant.holds(handled.to()),
            (handled, step, index, out) -> report(invariant, handled.to(), out));
      }
    }
    checks.occurrences(
        Occurrence.HandlerFailed.class,
        failed -> rejectingRecord(failed, names) != null,
        (failed, step, index, out) -> out.report(rejected(failed, names)));
    checks.thrownFindings(id());
  }

  private void report(Condition invariant, Object state, Reporter out) {
    out.report(
        new FindingKey(id(), invariant.name()),
        () ->
            FindingData.of(
                    id(),
                    invariant.name(),
                    "A reachable state breaks \"" + invariant.name() + "\"",
                    "change the step that leads to this state, or give the states a type that cannot hold it",
                    invariant.location())
                .withDetails(List.of("The state is " + Text.of(state) + ".")));
  }

  private FindingData rejected(Occurrence.HandlerFailed failed, Subjects names) {
    String record = Objects.requireNonNull(rejectingRecord(failed, names)).getSimpleName();
    return FindingData.of(
            id(),
            names.wiring().prefix(names.feature(failed.instance())) + record,
            names.handler(failed) + " builds a " + record + " that its constructor rejects",
            "guard against this case in the handler",
            failed.reaction().location())
        .withDetails(List.of("The constructor throws " + Text.of(failed.error()) + "."));
  }

  /**
   * The record of a state whose constructor made the handler fail; null if it was something else.
   */
  static @Nullable Class<?> rejectingRecord(Occurrence.HandlerFailed failed, Subjects names) {
    return ConstructorFailures.recordThatThrew(
        names.feature(failed.instance()).stateType(), failed.error());
  }
}
