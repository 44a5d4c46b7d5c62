package dev.statecheck.checker.internal.tools.conformance;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Where an implementation diverged from the feature.
 *
 * @param route the actions up to and including the one that showed it
 * @param positions the start, then one for each action; the last is where it should have been
 * @param what completes a sentence that begins with the implementation's name
 */
record Divergence(
    List<DrivenAction> route, List<PossibleNodes> positions, String what, List<String> details) {
  FindingData toFinding(Implementation implementation, StateGraph graph, List<String> caveats) {
    List<String> lines = new ArrayList<>(List.of("The trace shows what the feature does."));
    lines.addAll(details);
    lines.addAll(caveats);
    FindingData finding =
        FindingData.of(
                RuleId.NONCONFORMANCE,
                implementation.name(),
                "'" + implementation.name() + "' " + what,
                "make the implementation do as the feature does or, if it is right, change the feature",
                implementation.location())
            .withDetails(lines)
            .withTrace(new TraceBuilder(graph.spec()).tell(steps(), -1));
    String reason = graph.spec().allowed.get(finding.key());
    return reason == null ? finding : finding.acceptedBecause(reason);
  }

  /** One path of the graph through the positions, found from its end. */
  private List<Step> steps() {
    ArrayDeque<Step> steps = new ArrayDeque<>();
    int node = positions.get(positions.size() - 1).ways().firstKey();
    for (int i = positions.size() - 1; i >= 0; i--) {
      List<Edge> way = Objects.requireNonNull(positions.get(i).ways().get(node));
      for (int j = way.size() - 1; j >= 0; j--) {
        steps.addFirst(way.get(j).step());
      }
      node = way.get(0).source();
    }
    return List.copyOf(steps);
  }
}
