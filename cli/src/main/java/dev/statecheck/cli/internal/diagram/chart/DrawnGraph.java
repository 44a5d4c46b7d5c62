package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The part of a graph that is drawn: its first configurations, and every finding's trace. */
public final class DrawnGraph {
  /** The graph keeps no edges, so each one that is drawn is worked out again. */
  private static final int MAX_CONFIGURATIONS = 200_000;

  /** An unfinished search usually means a value that keeps growing, and more shows nothing new. */
  private static final int MAX_IF_UNFINISHED = 2_000;

  private final SpecReport report;
  private final @Nullable StateGraph graph;
  private final int size;

  DrawnGraph(Exploration exploration) {
    report = exploration.report();
    graph = exploration.exploredPart().orElse(null);
    int most = report.gaps().isEmpty() ? MAX_CONFIGURATIONS : MAX_IF_UNFINISHED;
    size = graph == null ? 0 : Math.min(graph.size(), most);
  }

  /** Empty if the search ended in such a way that its steps cannot be taken again. */
  public Optional<StateGraph> graph() {
    return Optional.ofNullable(graph);
  }

  /** How many configurations are drawn. They are those with the lowest numbers. */
  public int size() {
    return size;
  }

  /** Whether it has all that is within the spec's bounds. */
  public boolean isWhole() {
    return graph != null && size == graph.size() && report.gaps().isEmpty();
  }

  /** What a reader must be told of the part that is left out, if one is. */
  List<String> shortfall() {
    if (graph == null) {
      return List.of("The graph could not be walked, so only declared states and traces show.");
    }
    return size == graph.size()
        ? List.of()
        : List.of(
            "Drawn from the %s configurations nearest the start; beyond them, arrows and guards may differ."
                .formatted(Text.number(size)));
  }

  /** The instances' states in each configuration. */
  void states(Consumer<@Nullable Object[]> each) {
    for (int node = 0; graph != null && node < size; node++) {
      each.accept(graph.configuration(node).states());
    }
  }

  /** Each step that no bound cuts, and whether the search saw where it leads. */
  void steps(BiConsumer<Step, Boolean> each) {
    for (int node = -1; graph != null && node < size; node++) {
      for (Edge edge : graph.edgesFrom(node)) {
        if (edge.step().cut() == null) {
          each.accept(edge.step(), edge.staysInGraph() || edge.step().to() == null);
        }
      }
    }
    report.findings().stream()
        .map(finding -> finding.trace().steps())
        .flatMap(List::stream)
        .forEach(step -> each.accept(step, true));
  }
}
