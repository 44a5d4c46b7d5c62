package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.Transition;
import dev.statecheck.model.internal.Wiring;
import java.util.List;

/** No transition breaks an {@code everyStep} condition. */
final class ImpossibleStepRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.IMPOSSIBLE_STEP;
  }

  @Override
  public boolean appliesTo(SpecModel spec) {
    return !spec.everyStep.isEmpty();
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    Wiring wiring = semantics.spec().wiring;
    for (Condition condition : semantics.spec().everyStep) {
      if (wiring.composed()) {
        checks.steps((step, out) -> checkWhole(condition, wiring, step, out));
      } else {
        checks.occurrences(
            Occurrence.Handled.class,
            handled -> !condition.holds(transition(handled)),
            (handled, step, index, out) -> report(condition, transition(handled), out));
      }
    }
  }

  private static Transition<?, ?, ?> transition(Occurrence.Handled handled) {
    return new Transition<>(handled.from(), handled.action(), handled.to());
  }

  private void checkWhole(Condition condition, Wiring wiring, Step step, Reporter out) {
    // A step from outside a part is checked where it begins, with its real action.
    if (step.hasEnd()
        && step.input().fromOutside() == null
        && !step.all(Occurrence.Handled.class).isEmpty()) {
      Transition<?, ?, ?> whole =
          new Transition<>(
              wiring.stateFrom(step.statesBefore(wiring)),
              step.all(Occurrence.Received.class).get(0).action(),
              step.lastState(wiring));
      if (!condition.holds(whole)) {
        report(condition, whole, out);
      }
    }
  }

  private void report(Condition condition, Transition<?, ?, ?> broken, Reporter out) {
    out.report(
        new FindingKey(id(), condition.name()),
        () ->
            FindingData.of(
                    id(),
                    condition.name(),
                    "A step breaks \"" + condition.name() + "\"",
                    "change the handler that takes this step, or keep the action from arriving in this state",
                    condition.location())
                .withDetails(
                    List.of(
                        "%s leads from %s to %s."
                            .formatted(
                                Text.of(broken.action()),
                                Text.of(broken.from()),
                                Text.of(broken.to())))));
  }
}
