package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import java.util.concurrent.atomic.AtomicBoolean;

/** Each declared state is reached, and some state meets each {@code reachable} condition. */
final class UnreachableStateRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.UNREACHABLE_STATE;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    DeclaredItems declared = checks.declaredItems();
    checks.wholeGraph(
        (graph, out) -> {
          if (declared
              .neverSeen(graph.observations())
              .anyMatch(item -> item.sort() != DeclaredItems.Sort.ACTION)) {
            new UnreachedCauses(semantics, declared, graph, out).report();
          }
        });
    semantics.spec().reachable.forEach(wanted -> require(wanted, checks));
  }

  private void require(Condition wanted, Checks checks) {
    AtomicBoolean met = new AtomicBoolean();
    checks.states(
        (state, out) -> {
          if (!met.get() && wanted.holds(state)) {
            met.set(true);
          }
        });
    checks.wholeGraph(
        (graph, out) -> {
          if (!met.get()) {
            out.withoutTrace(
                FindingData.of(
                    id(),
                    wanted.name(),
                    "No reachable state satisfies \""
                        + wanted.name()
                        + "\""
                        + graph.observations().within(),
                    "add the steps or values that lead there; until then, rules about such states prove nothing",
                    wanted.location()));
          }
        });
  }
}
