package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.step.finding.FindingData;
import java.util.List;

/** Takes what a check on the explored graph finds. */
public interface GraphReporter {
  /** Its trace is a shortest path to {@code node}. */
  void atNode(int node, FindingData finding);

  /** Its trace is these edges of the {@link EdgeLog}, of which the last {@code loop} repeat. */
  void alongEdges(List<Integer> edges, int loop, FindingData finding);

  void withoutTrace(FindingData finding);
}
