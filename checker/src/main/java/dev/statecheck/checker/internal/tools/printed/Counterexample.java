package dev.statecheck.checker.internal.tools.printed;

import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A way to a fault.
 *
 * @param finding the rule and subject that it breaks; null for a fault that only a test sees
 * @param steps the start first; empty if there is no trace
 */
public record Counterexample(String headline, @Nullable FindingKey finding, List<Step> steps) {
  public static Counterexample of(FindingData finding) {
    return new Counterexample(finding.message(), finding.key(), finding.trace().steps());
  }

  boolean isPrintable(SpecModel spec) {
    return !steps.isEmpty()
        && (finding == null
            ? spec.kind().hasActionsInSource()
            : finding.rule() != RuleId.UNAPPROVED_BEHAVIOUR);
  }

  /** Whether a test object fails at the last step by itself. */
  boolean showsOnAnObject() {
    return finding != null
        && (showsInOneRun()
            || finding.rule() == RuleId.DIRTY_REFUSAL
            || finding.rule() == RuleId.REFERENCE_MISMATCH
            || finding.rule() == RuleId.LEAK);
  }

  /** Whether a test store fails at the last step by itself. Other rules need the whole graph. */
  boolean showsInOneRun() {
    return finding == null
        || Set.of(
                RuleId.IMPOSSIBLE_STATE,
                RuleId.IMPOSSIBLE_STEP,
                RuleId.MONITOR,
                RuleId.UNHANDLED_ACTION,
                RuleId.UNHANDLED_COMMAND,
                RuleId.CALL_RULE,
                RuleId.EXCEPTION)
            .contains(finding.rule());
  }
}
