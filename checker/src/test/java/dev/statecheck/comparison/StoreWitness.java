package dev.statecheck.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Holds what the checker found against the real store. */
final class StoreWitness {
  private static final int RUNS = 6;
  private static final int MOVES = 20;

  private StoreWitness() {}

  static void assertEveryTraceReplays(Plan plan, SpecReport report) {
    for (FindingData finding : report.findings()) {
      if (finding.rule() != RuleId.UNREACHABLE_STATE && finding.rule() != RuleId.UNUSED_ACTION) {
        assertThat(Replay.confirms(plan, finding))
            .withFailMessage(
                () ->
                    "The store does not confirm\n"
                        + new ReportText(Style.PLAIN).finding(report, finding))
            .isTrue();
      }
    }
  }

  /** Some calls are answered before they return, and some at any later time. */
  static void assertRandomRunsStayInTheGraph(Sample sample, StateGraph graph) {
    Plan plan = sample.plan();
    Set<List<@Nullable Value>> explored = statesOf(graph, plan);
    assertThat(explored).isEqualTo(sample.expected().states);
    boolean mayFail =
        sample.expected().findings.keySet().stream()
            .anyMatch(
                key -> key.matches("(exception|unhandled-command|impossible-state .*Done).*"));
    Dice dice = new Dice(new Random(sample.seed()));
    for (int i = 0; i < RUNS; i++) {
      try (LiveRun run = new LiveRun(plan, () -> dice.percent(50), dice)) {
        for (int move = 0; move < MOVES && isWithinBounds(run); move++) {
          assertThat(explored).containsAll(run.shown).contains(run.states());
          assertThat(mayFail || run.errors.isEmpty()).as("%s", run.errors).isTrue();
          run.clear();
          dice.pick(run.moves()).run().run();
        }
      }
    }
  }

  private static boolean isWithinBounds(LiveRun run) {
    return !run.world.overflowed
        && !run.channels.overflowed
        && !run.isExhausted()
        && run.shown.stream().allMatch(run.plan::isWithinBound)
        && run.plan.isWithinBound(run.states());
  }

  private static Set<List<@Nullable Value>> statesOf(StateGraph graph, Plan plan) {
    RealFeatures features = new RealFeatures(plan);
    Set<List<@Nullable Value>> states = new HashSet<>();
    for (int node = -1; node < graph.size(); node++) {
      if (node >= 0) {
        states.add(features.read(graph.configuration(node).state()));
      }
      for (Edge edge : plan.composed() ? List.<Edge>of() : graph.edgesFrom(node)) {
        if (edge.staysInGraph()) {
          edge.step().passedThrough().forEach(state -> states.add(features.read(state)));
        }
      }
    }
    return states;
  }
}
