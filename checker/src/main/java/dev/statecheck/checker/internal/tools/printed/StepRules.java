package dev.statecheck.checker.internal.tools.printed;

import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.rules.Checks;
import dev.statecheck.checker.internal.rules.RuleRunner;
import dev.statecheck.checker.internal.rules.Rules;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import java.util.List;
import java.util.Set;

/** Applies the rules that single states and steps can break to one run, step by step. */
public final class StepRules {
  private final Semantics semantics;
  private final Checks checks;
  private Memory memory = Memory.NONE;

  /**
   * @throws SpecException if the spec cannot be checked
   */
  public StepRules(SpecModel spec) {
    this(new Semantics(spec, Set.of()));
  }

  public StepRules(StateGraph graph) {
    this(graph.semantics().beginningWith(Memory.atStart(graph.spec())));
  }

  private StepRules(Semantics semantics) {
    this.semantics = semantics;
    this.checks = new Checks(semantics, Rules.ALL);
  }

  /** What the run's next step breaks, without traces. A start begins a new run. */
  public List<FindingData> next(Step step) {
    // A step recorded from a live store does not know what the spec remembers.
    Memory before = step.from() == null ? semantics.firstMemory() : memory;
    memory = before.after(semantics.spec(), step);
    RuleRunner rules = new RuleRunner(checks, node -> 0);
    Step taken =
        new Step(
            step.from() == null ? null : step.from().with(before),
            step.input(),
            step.action(),
            step.occurrences(),
            step.effectChanges(),
            step.to() == null ? null : step.to().with(memory),
            step.cut());
    if (step.input() instanceof Input.Close) {
      rules.closing(0, List.of(taken));
    } else {
      rules.step(0, taken);
      if (step.to() != null) {
        rules.state(0, step.to().state());
      }
    }

    return rules.observations().withoutTraces();
  }
}
