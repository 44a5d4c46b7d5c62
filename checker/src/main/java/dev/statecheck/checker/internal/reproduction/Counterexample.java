package dev.statecheck.checker.internal.reproduction;

import dev.statecheck.checker.internal.report.Rule;
import dev.statecheck.checker.internal.report.Violation;
import dev.statecheck.checker.internal.step.Step;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A way to a fault.
 *
 * @param finding the rule and subject that it breaks; null for a fault that only a test sees
 * @param steps the start first; empty if there is no trace
 */
public record Counterexample(String headline, Violation.@Nullable Key finding, List<Step> steps) {
  public static Counterexample of(Violation finding) {
    return new Counterexample(finding.message(), finding.key(), finding.story().steps());
  }

  /** Whether a test store fails at the last step by itself. Other rules need the whole graph. */
  boolean showsInOneRun() {
    return finding == null
        || Set.of(
                Rule.IMPOSSIBLE_STATE,
                Rule.UNHANDLED_ACTION,
                Rule.UNHANDLED_COMMAND,
                Rule.CALL_RULE,
                Rule.EXCEPTION)
            .contains(finding.rule());
  }
}
