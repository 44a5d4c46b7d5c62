package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.model.internal.Wiring;
import java.util.List;

/**
 * Everything that a spec's feature was seen to do.
 *
 * @param spec its name, on one line
 * @param rows sorted
 * @param fingerprint stands for which rows can follow which
 */
public record BehaviourTable(String spec, List<Row> rows, long fingerprint) {

  /** Takes every step of the graph once more. */
  public static BehaviourTable of(StateGraph graph) {
    Wiring wiring = graph.spec().wiring;
    StepRows stepRows = new StepRows(graph.spec());
    Groups groups = new Groups();
    Guards guards = new Guards();
    GraphHash fingerprint = new GraphHash(wiring, graph.size());
    for (int node = -1; node < graph.size(); node++) {
      for (Edge edge : graph.transitionsFrom(node)) {
        if (isRecorded(edge)) {
          List<StepRow> step = stepRows.in(edge.step());
          fingerprint.add(edge, step);
          for (StepRow stepRow : step) {
            if (stepRow.peers() == null) {
              groups.add(stepRow.row());
            } else {
              guards.add(stepRow.row(), stepRow.peers());
            }
          }
        }
      }
    }
    for (Row row : guards.rows()) {
      groups.add(row);
    }
    return new BehaviourTable(
        TableText.name(graph.spec().name()), groups.rows(), fingerprint.value());
  }

  /** What lies past a bound was not explored, and an ignored input does nothing. */
  static boolean isRecorded(Edge edge) {
    return edge.staysInGraph() && !edge.step().isIgnoredInput();
  }

  /** The number of rows that are not starts, with each summary counted as those it stands for. */
  public long size() {
    return rows.stream().filter(row -> !row.isStart()).mapToLong(Row::count).sum();
  }
}
