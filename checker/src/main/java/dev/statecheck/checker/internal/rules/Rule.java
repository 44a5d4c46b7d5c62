package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;

/** Something that must hold of every spec. A rule keeps no state; {@link Rules} lists them all. */
public interface Rule {
  RuleId id();

  /**
   * Adds the rule's checks for one search. The search takes only those shortcuts that hide nothing
   * from these checks, so add none that the spec does not need.
   */
  void addChecks(Semantics semantics, Checks checks);

  default boolean appliesTo(SpecModel spec) {
    return true;
  }

  /**
   * Whether {@code finding}, of this rule, only follows from {@code earlier}, and so is shown under
   * it.
   *
   * @param sameTrace whether the two traces go through the same configurations
   */
  default boolean followsFrom(
      SpecModel spec, FindingData finding, FindingData earlier, boolean sameTrace) {
    return false;
  }
}
