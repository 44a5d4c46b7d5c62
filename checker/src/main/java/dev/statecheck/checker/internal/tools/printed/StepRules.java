package dev.statecheck.checker.internal.tools.printed;

import dev.statecheck.checker.internal.rules.DeclaredItems;
import dev.statecheck.checker.internal.rules.RuleRunner;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import java.util.List;

/** Applies the rules that single states and steps can break to one run, step by step. */
public final class StepRules {
  private final Semantics semantics;
  private final DeclaredItems declaredItems;
  private long called;

  public StepRules(Semantics semantics) {
    this.semantics = semantics;
    this.declaredItems = new DeclaredItems(semantics.spec().wiring);
  }

  /** What the run's next step breaks, without traces. A start begins a new run. */
  public List<FindingData> next(Step step) {
    Configuration from = step.from();
    if (from == null) {
      called = 0;
    } else {
      // A step recorded from a live store does not know which calls the rules remember.
      from = new Configuration(from.wiring(), from.locals(), from.channels(), called);
    }
    RuleRunner judge = new RuleRunner(semantics, declaredItems, node -> 0);
    judge.step(
        0,
        new Step(
            from,
            step.input(),
            step.action(),
            step.occurrences(),
            step.effectChanges(),
            step.to(),
            step.cut()));
    if (step.to() != null) {
      judge.state(0, step.to().state());
    }
    called = semantics.remember(called, step.occurrences());
    return judge.observations().withoutTraces();
  }
}
