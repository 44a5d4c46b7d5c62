package dev.statecheck.checker.internal.tools.printed;

import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.rules.Checks;
import dev.statecheck.checker.internal.rules.RuleRunner;
import dev.statecheck.checker.internal.rules.Rules;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import java.util.List;
import java.util.Set;

/** Applies the rules that single states and steps can break to one run, step by step. */
public final class StepRules {
  private final Semantics semantics;
  private final Checks checks;
  private long called;

  /**
   * @throws SpecException if the spec cannot be checked
   */
  public StepRules(SpecModel spec) {
    this(new Semantics(spec, Set.of()));
  }

  public StepRules(StateGraph graph) {
    this(graph.semantics());
  }

  private StepRules(Semantics semantics) {
    this.semantics = semantics;
    this.checks = new Checks(semantics, Rules.ALL);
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
    RuleRunner rules = new RuleRunner(checks, node -> 0);
    Step taken =
        new Step(
            from,
            step.input(),
            step.action(),
            step.occurrences(),
            step.effectChanges(),
            step.to(),
            step.cut());
    if (step.input() instanceof Input.Close) {
      rules.closing(0, List.of(taken));
    } else {
      rules.step(0, taken);
      if (step.to() != null) {
        rules.state(0, step.to().state());
      }
    }
    called = semantics.remember(called, step.occurrences());
    return rules.observations().withoutTraces();
  }
}
