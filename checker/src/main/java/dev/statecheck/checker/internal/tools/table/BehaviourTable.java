package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;

/**
 * Everything that a spec's feature was seen to do.
 *
 * @param version of the format, which decides how it is worded
 * @param spec its name, on one line
 * @param rows sorted; the header and each section are among them
 * @param fingerprint stands for which rows can follow which
 * @param asVersion1 the {@link #digest} of the same behaviour in version 1, if that is another. It
 *     is not compared with the code
 */
public record BehaviourTable(
    int version, String spec, List<Row> rows, long fingerprint, OptionalLong asVersion1) {

  /** Takes every step of the graph once more. */
  public static BehaviourTable of(StateGraph graph, Wording wording) {
    BehaviourTable table;
    do {
      table = wordOnce(graph, wording);
    } while (wording.mustStartOver());
    return table;
  }

  private static BehaviourTable wordOnce(StateGraph graph, Wording wording) {
    Wiring wiring = graph.spec().wiring;
    RowValues values = new RowValues(wiring, wording);
    StepRows stepRows = new StepRows(graph.spec(), values);
    Groups groups = new Groups();
    Guards guards = new Guards();
    GraphHash fingerprint = new GraphHash(wiring, graph.size(), values);
    for (int node = -1; node < graph.size(); node++) {
      stepRows.from(
          graph,
          node,
          (edge, step) -> {
            fingerprint.add(edge, step);
            for (StepRow stepRow : step) {
              if (stepRow.peers() == null) {
                groups.add(stepRow.row());
              } else {
                guards.add(stepRow.row(), stepRow.peers());
              }
            }
          });
    }
    for (Row row : guards.rows()) {
      groups.add(row);
    }
    List<String> header =
        new ArrayList<>(
            values.isAfterVersion1() ? SubscriptionLines.of(graph.semantics(), values) : List.of());
    if (graph.spec().restarts() > 0) {
      header.add("restarts up to " + Text.count(graph.spec().restarts(), "time"));
    }
    header.addAll(wording.header());
    List<Row> rows = new ArrayList<>(groups.rows());
    if (!header.isEmpty()) {
      rows.add(Row.section("", header));
      Collections.sort(rows);
    }
    return new BehaviourTable(
        wording.version(),
        TableText.name(graph.spec().name()),
        List.copyOf(rows),
        fingerprint.value(),
        OptionalLong.empty());
  }

  /** The lines between the spec's name and the first row. */
  public List<String> header() {
    return rows.stream()
        .filter(row -> row.isSection() && row.input().isEmpty())
        .flatMap(row -> row.notes().stream())
        .toList();
  }

  /** A hash of all that is compared, however the rows are summarised. */
  public long digest() {
    return Digest.then(rows.stream().mapToLong(Row::digest).sum(), fingerprint);
  }

  public BehaviourTable withVersion1(OptionalLong digest) {
    return new BehaviourTable(version, spec, rows, fingerprint, digest);
  }

  /** The number of transitions, with each summary counted as those it stands for. */
  public long size() {
    return rows.stream()
        .filter(row -> !row.isStart() && !row.isSection() && !row.input().equals(Row.CLOSE))
        .mapToLong(Row::count)
        .sum();
  }
}
