package dev.statecheck.checker.internal.search.learning;

import dev.statecheck.checker.internal.rules.Checks;
import dev.statecheck.checker.internal.rules.RuleRunner;
import dev.statecheck.checker.internal.rules.Rules;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Liveness;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Step;
import java.util.stream.Stream;

/**
 * Asks each of the spec's conditions about a step and where it leads, only to hear what they
 * compare.
 */
final class StepConditions {
  private final SpecModel spec;
  private final Checks checks;

  StepConditions(Semantics semantics) {
    this.spec = semantics.spec();
    // That rule stops asking once a condition has held.
    this.checks =
        new Checks(
            semantics,
            Rules.ALL.stream().filter(rule -> rule.id() != RuleId.UNREACHABLE_STATE).toList());
  }

  boolean needEveryStep() {
    return checks.needEveryStep();
  }

  void ask(Step step, boolean ofTarget) {
    RuleRunner rules = new RuleRunner(checks, node -> 0);
    rules.step(0, step);
    Configuration to = step.to();
    if (to == null || !ofTarget) {
      return;
    }
    rules.state(0, to.state());
    Terminals.of(spec, to.states());
    for (Object state :
        Stream.concat(step.passedThrough().stream(), Stream.of(to.state())).toList()) {
      spec.reachable.forEach(wanted -> wanted.holds(state));
      for (Liveness property : spec.liveness) {
        property.isMet(state, to.memory().monitors());
        if (property instanceof Liveness.LeadsTo leadsTo) {
          leadsTo.p().holds(state);
        }
      }
    }
  }
}
