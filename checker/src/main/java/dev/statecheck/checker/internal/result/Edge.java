package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.step.Step;

/**
 * A step between two nodes.
 *
 * @param source -1 for a start
 * @param target -1 if the step leads out of the explored graph
 */
public record Edge(int source, Step step, int target) {
  public boolean staysInGraph() {
    return target >= 0;
  }
}
