package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.FairSetting;
import dev.statecheck.checker.internal.spec.Liveness;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Every fair run gets to what each {@code leadsTo} and {@code settles} promises. */
final class LeadsToRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.LEADS_TO;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    List<Liveness> properties = semantics.spec().liveness;
    if (properties.isEmpty()) {
      return;
    }
    Fairness fairness = new Fairness(semantics.spec());
    checks.labelEdges(fairness);
    checks.graph(
        (graph, out) -> {
          for (int i = 0; i < properties.size() && graph.edges().rows() > 0; i++) {
            Liveness property = properties.get(i);
            FairRunSearch search =
                new FairRunSearch(new OwingGraph(graph.edges(), fairness, property, i));
            FairRunSearch.FairRun run = search.find();

            if (run != null) {
              out.alongEdges(
                  run.edges(),
                  run.loop(),
                  steps -> finding(semantics, property, steps, run.loop()));
            } else if (!graph.observations().cuts.isEmpty()) {
              Set<String> bounds =
                  new CutsWhileOwed(semantics, fairness, property, graph).find(search);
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

  private static Gap gap(Liveness property, Set<String> bounds) {
    return new Gap(
        "a fair run can get to %s before \"%s\" has happened, so it may never happen"
            .formatted(Subjects.bounds(bounds), property.name()),
        "make sure that it happens on every path, and that the feature itself stops counting or retrying; or widen the bound",
        property.location());
  }

  private FindingData finding(Semantics semantics, Liveness property, List<Step> run, int loop) {
    List<String> details = new ArrayList<>();
    details.add(
        loop == 0
            ? "Here no call is unanswered and no timer runs, so the run may stop for good."
            : "This loop can go on for ever without putting off any answer or timer.");
    String help =
        loop == 0
            ? "add a timer or a reply that moves it on"
            : "bound the repetition, for example with a count of attempts in the state";
    if (property.settles()) {
      details.add("It must happen with no help from users or free events, fair or not.");
      help =
          loop == 0 && property instanceof Liveness.MonitorSettles
              ? "follow the monitor's value along the trace, and make the step that leaves it owing also put it right"
              : help;
    } else {
      String settings =
          new FairnessAdvice(semantics, property, run, loop)
              .settings().stream().map(FairSetting::source).collect(Collectors.joining(" or "));
      if (!settings.isEmpty()) {
        help +=
            "; if the action is sure to come, "
                + settings
                + " rules out "
                + (loop == 0 ? "stopping here" : "this loop");
      }
    }
    return FindingData.of(
            id(),
            property.name(),
            "\"" + property.name() + "\" may never happen",
            help,
            property.location())
        .withDetails(details);
  }
}
