package dev.statecheck.junit.internal.suite;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.junit.internal.checks.LiveRules;
import dev.statecheck.junit.internal.checks.Replay;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Runs one planned path on the live store. */
record PathCheck(SpecUnderTest underTest, StateGraph graph, LiveRules rules, List<Edge> path)
    implements Runnable {
  @Override
  public void run() {
    List<Step> steps = path.stream().map(Edge::step).toList();
    Replay.Failure failure = Replay.along(steps, graph, rules).orElse(null);
    if (failure == null) {
      return;
    }
    Object key = failure.fault().key();
    underTest.skipIfReported(key, "The path stops at: " + failure.fault().headline() + ".");
    // The last step is the likeliest cause, but a leak shows only at the end, long after its own.
    List<Edge> suspects = new ArrayList<>(path.subList(0, failure.steps()));
    suspects.sort(
        Comparator.comparing(edge -> edge.source() < 0 ? -1 : graph.depth(edge.source())));
    for (Edge edge : suspects) {
      List<Step> direct = shortestThrough(graph, edge);
      Replay.Failure again = Replay.along(direct, graph, rules).orElse(null);
      if (again != null && again.fault().key().equals(key)) {
        throw underTest.failure(again.fault(), direct.subList(0, again.steps()));
      }
    }
    throw underTest.failure(
        failure
            .fault()
            .withDetail("No shorter way to the last step fails, so the earlier ones matter."),
        steps.subList(0, failure.steps()));
  }

  static List<Step> shortestThrough(StateGraph graph, Edge edge) {
    return Stream.concat(graph.pathTo(edge.source()).stream(), Stream.of(edge))
        .map(Edge::step)
        .toList();
  }
}
