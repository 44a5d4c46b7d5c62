package dev.statecheck.junit.internal.suite;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.junit.internal.checks.ExpectationCheck;
import dev.statecheck.junit.internal.checks.Replay;
import dev.statecheck.junit.internal.checks.TestFailure;
import java.util.List;
import java.util.Optional;

/**
 * Holds one expectation against every step of the graph, nearest first, whatever the paths cover.
 */
record ExpectationSweep(SpecUnderTest underTest, ExpectationCheck expectation) implements Runnable {
  @Override
  public void run() {
    StateGraph graph = underTest.repeatableGraph();
    for (int node = -1; node < graph.size(); node++) {
      for (Edge edge : graph.edgesFrom(node)) {
        Optional<TestFailure> fault =
            edge.staysInGraph() ? expectation.check(edge.step()) : Optional.empty();
        if (fault.isPresent()) {
          throw underTest.failure(fault.get(), PathCheck.shortestThrough(graph, edge));
        }
      }
    }
    // A state that no step leaves is still left when the store closes.
    for (int node = 0; node < graph.size() && !expectation.hasApplied(); node++) {
      if (expectation.appliesOnClosing(graph.configuration(node))) {
        List<Step> path = graph.pathTo(node).stream().map(Edge::step).toList();
        Optional<TestFailure> fault =
            Replay.closingAfter(path, underTest.spec).flatMap(expectation::check);
        if (fault.isPresent()) {
          throw underTest.failure(fault.get(), path);
        }
      }
    }
    if (!expectation.hasApplied()) {
      throw underTest.failure(expectation.neverApplies(), List.of());
    }
  }
}
