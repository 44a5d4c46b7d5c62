package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.ObjectSemantics;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;

/** Each call on a mutable object ends as it does on the spec's reference object. */
final class ReferenceRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.REFERENCE_MISMATCH;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    checks.thrownFindings(id());
  }

  @Override
  public boolean appliesTo(SpecModel spec) {
    return spec.options(ObjectSemantics.Subject.class).stream()
        .anyMatch(ObjectSemantics.Subject::hasReference);
  }
}
