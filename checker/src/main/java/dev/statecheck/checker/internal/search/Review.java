package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import java.time.Duration;
import java.util.List;

/** An option that has its say after the search, and before the rules that need the whole graph. */
public interface Review extends Spec.Option {
  /**
   * What to add to the report.
   *
   * @param gaps why the graph cannot be trusted; no rule that needs the whole graph is then applied
   */
  record Remarks(
      List<FindingData> findings, List<Gap> gaps, List<String> bounds, List<String> notes) {}

  /**
   * Studies the graph as far as the search got.
   *
   * @param whole whether the search left nothing out
   * @param timeout how long it may take
   */
  Remarks review(StateGraph graph, boolean whole, Duration timeout);
}
