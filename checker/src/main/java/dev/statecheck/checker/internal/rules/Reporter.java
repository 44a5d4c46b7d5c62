package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.step.finding.FindingData;
import java.util.function.Supplier;

/** Takes the findings of a check on a state or a step. The search adds a shortest trace. */
@FunctionalInterface
public interface Reporter {
  /** For a finding that may be seen millions of times: it is made only if it is the first. */
  void report(FindingKey key, Supplier<FindingData> finding);

  default void report(FindingData finding) {
    report(finding.key(), () -> finding);
  }
}
