package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecKind;
import dev.statecheck.checker.internal.spec.SpecModel;

/** A mutable object that refuses a call stays as it was. */
final class DirtyRefusalRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.DIRTY_REFUSAL;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    checks.thrownFindings(id());
  }

  @Override
  public boolean appliesTo(SpecModel spec) {
    return spec.kind() == SpecKind.OBJECT;
  }
}
