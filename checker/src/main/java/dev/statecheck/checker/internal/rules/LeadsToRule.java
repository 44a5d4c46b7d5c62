package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.LeadsTo;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import java.util.List;
import java.util.Set;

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
            FairRunSearch search = new FairRunSearch(graph.edges(), fairness, i);
            FairRunSearch.FairRun run = search.find();
            LeadsTo property = properties.get(i);
            if (run != null) {
              out.alongEdges(run.edges(), run.loop(), finding(property, run.loop() == 0));
            } else if (!graph.observations().cuts.isEmpty()) {
              Set<String> bounds =
                  new CutsWhileOwed(semantics, fairness, property.q(), graph).find(search);
              if (!bounds.isEmpty()) {
                out.undecided(gap(property, bounds));
              }
            }
          }
        });
  }

  @Override
  public boolean followsFrom(
      SpecModel spec, FindingData finding, FindingData earlier, boolean sameTrace) {
    return sameTrace && (earlier.rule() == RuleId.DEAD_END || DeadEndRule.losesAnInput(earlier));
  }

  private static Gap gap(LeadsTo property, Set<String> bounds) {
    return new Gap(
        "a fair run can get to %s before \"%s\" has happened, so it may never happen"
            .formatted(Subjects.bounds(bounds), property.name()),
        "make sure that it happens on every path, and that the feature itself stops counting or retrying; or widen the bound",
        property.p().location());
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
