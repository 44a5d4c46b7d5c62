package dev.statecheck.checker.internal.tools.plan;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.step.Step;
import java.util.List;

/**
 * One test.
 *
 * @param name on one line, and unlike any other in its plan
 * @param path a start, then the steps; all stay in the graph
 */
public record PlannedTest(String name, List<Edge> path) {
  /** Its steps, the start first. */
  public List<Step> steps() {
    return path.stream().map(Edge::step).toList();
  }

  /** The number of steps, not counting the start. */
  public int length() {
    return path.size() - 1;
  }
}
