package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.semantics.objects.HiddenStateSearch;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecKind;
import dev.statecheck.checker.internal.spec.SpecModel;

/** A mutable object acts the same whichever calls led it to a state. */
final class HiddenStateRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.HIDDEN_STATE;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    checks.thrownFindings(id());
    checks.validity(graph -> new HiddenStateSearch(semantics, graph.whole()).run(graph.timeout()));
  }

  @Override
  public boolean appliesTo(SpecModel spec) {
    return spec.kind() == SpecKind.OBJECT;
  }
}
