package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import java.util.List;
import java.util.function.Function;

/** Takes what a check on the explored graph finds. */
public interface GraphReporter {
  /** Its trace is a shortest path to {@code node}. */
  void atNode(int node, FindingData finding);

  /**
   * Its trace is these edges of the {@link EdgeLog}, of which the last {@code loop} repeat. The
   * finding is made from their steps.
   */
  void alongEdges(List<Integer> edges, int loop, Function<List<Step>, FindingData> finding);

  void withoutTrace(FindingData finding);

  /** Says that another finding, if there is one, only follows from {@code cause}. */
  void follows(FindingKey finding, FindingKey cause);

  /** The answer depends on something that the search left out. */
  void undecided(Gap gap);
}
