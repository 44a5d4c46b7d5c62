package dev.statecheck.checker.internal.tools.approval;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.ExactText;
import dev.statecheck.checker.internal.tools.table.Variations;
import dev.statecheck.checker.internal.tools.table.Wording;
import dev.statecheck.checker.internal.tools.table.version1.Version1Tables;
import java.util.Optional;

/** Today's behaviour as a table, with what that was made from. */
public record CurrentTable(BehaviourTable table, StateGraph graph, Wording wording) {
  /**
   * In the version of {@code approved}, and without what that leaves out. Empty unless the graph
   * was explored whole.
   */
  public static Optional<CurrentTable> like(BehaviourTable approved, Exploration exploration) {
    return approved.version() == 1
        ? Version1Tables.graph(exploration).map(graph -> of(graph, Version1Tables.WORDING))
        : exploration
            .graph()
            .map(graph -> of(graph, new ExactText(graph.spec(), Variations.in(approved))));
  }

  private static CurrentTable of(StateGraph graph, Wording wording) {
    return new CurrentTable(BehaviourTable.of(graph, wording), graph, wording);
  }
}
