package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A shortest run that ends with a new or changed transition, and that transition's handler. */
public record Example(Trace trace, Location location) {

  /** Empty if rows were only removed, or only summaries changed. */
  public static Optional<Example> of(List<RowChange> changes, StateGraph graph, Wording wording) {
    Set<Long> wanted = new HashSet<>();
    for (RowChange change : changes) {
      if (change.after() != null && change.extent().isEmpty() && !change.row().isSection()) {
        wanted.add(unguarded(change.after()));
      }
    }
    for (RowChange change : changes) {
      // Where only the guard differs, not every step with this row is an example.
      if (change.before() != null) {
        wanted.remove(unguarded(change.before()));
      }
    }
    StepRows stepRows = new StepRows(graph.spec(), new RowValues(graph.spec().wiring, wording));
    List<Example> found = new ArrayList<>();
    for (int node = -1; node < graph.size() && !wanted.isEmpty() && found.isEmpty(); node++) {
      stepRows.from(
          graph,
          node,
          (edge, rows) -> {
            for (StepRow stepRow : rows) {
              if (found.isEmpty() && wanted.contains(stepRow.row().digest())) {
                found.add(endingWith(edge, stepRow, graph));
              }
            }
          });
    }
    return found.stream().findFirst();
  }

  private static long unguarded(Row row) {
    List<String> notes = row.notes().stream().filter(n -> !n.startsWith(Guards.WHEN)).toList();
    return Row.listed(row.feature(), row.from(), row.input(), row.to(), notes).digest();
  }

  private static Example endingWith(Edge edge, StepRow stepRow, StateGraph graph) {
    List<Step> steps = new ArrayList<>();
    graph.pathTo(edge.source()).forEach(earlier -> steps.add(earlier.step()));
    steps.add(edge.step());
    Location location =
        stepRow.location() != null
            ? stepRow.location()
            : graph.spec().wiring.instances().get(stepRow.instance()).definition().location();
    return new Example(new TraceBuilder(graph.spec()).tell(steps, -1), location);
  }
}
