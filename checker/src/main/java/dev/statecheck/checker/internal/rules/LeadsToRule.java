package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.LeadsTo;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import java.util.List;

/** Every fair run gets to what each {@code leadsTo} property promises. */
final class LeadsToRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.LEADS_TO;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    List<LeadsTo> properties = semantics.spec().leadsTo;
    if (properties.isEmpty()) {
      return;
    }
    Fairness fairness = new Fairness(semantics.spec());
    checks.labelEdges(fairness);
    checks.graph(
        (graph, out) -> {
          for (int i = 0; i < properties.size() && graph.edges().rows() > 0; i++) {
            FairRunSearch.FairRun run = new FairRunSearch(graph.edges(), fairness, i).find();
            if (run != null) {
              out.alongEdges(run.edges(), run.loop(), finding(properties.get(i), run.loop() == 0));
            }
          }
        });
  }

  @Override
  public boolean followsFrom(
      SpecModel spec, FindingData finding, FindingData earlier, boolean sameTrace) {
    return sameTrace && (earlier.rule() == RuleId.DEAD_END || DeadEndRule.losesAnInput(earlier));
  }

  private FindingData finding(LeadsTo property, boolean stops) {
    return FindingData.of(
            id(),
            property.name(),
            "\"" + property.name() + "\" may never happen",
            stops
                ? "add a timer or a reply that moves it on; if a user is sure to act, say so with .fair(…)"
                : "bound the repetition, for example with a count of attempts in the state",
            property.p().location())
        .withDetails(
            List.of(
                stops
                    ? "Here no call is unanswered and no timer runs, so the run may stop for good."
                    : "This loop can go on for ever without putting off any answer or timer."));
  }
}
