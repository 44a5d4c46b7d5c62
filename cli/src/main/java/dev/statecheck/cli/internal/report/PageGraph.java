package dev.statecheck.cli.internal.report;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.cli.internal.command.JsonObject;
import dev.statecheck.cli.internal.diagram.chart.Chart;
import dev.statecheck.cli.internal.diagram.chart.DrawableSpec;
import dev.statecheck.cli.internal.diagram.chart.Origin;
import dev.statecheck.cli.internal.report.PageConfiguration.Standing;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The part of a graph that a page can walk: the configurations nearest the start, and those on the
 * findings' traces. A hop is a pair of numbers, a {@link Move} and the {@link PageConfiguration} it
 * leads to.
 */
final class PageGraph {
  /** The target of a hop that a bound cuts. */
  private static final int NOWHERE = -1;

  // Together these keep a spec's share of the page to a few megabytes.
  private static final int MAX_HOPS = 20_000;
  private static final int MAX_CHARACTERS = 1_000_000;

  /**
   * A step, told once for all the places where it is alike.
   *
   * @param bound the bound that cuts it, or empty
   * @param arrows for each view, the ids to light up
   */
  record Move(
      String feature,
      String input,
      Origin origin,
      String result,
      List<String> notes,
      String location,
      boolean ignored,
      String bound,
      List<List<String>> arrows) {}

  private final Wiring wiring;
  private final TraceBuilder traceBuilder;
  private final List<Chart> charts;
  private final @Nullable StateGraph graph;
  private final Map<Move, Integer> moves = new LinkedHashMap<>();
  private final List<PageConfiguration> stops = new ArrayList<>();
  private final Map<Integer, Integer> numberOfNode = new HashMap<>();
  private final Map<Integer, List<List<Integer>>> hopsByNumber = new HashMap<>();
  private final List<List<Integer>> starts;
  private int hopCount;
  private long characters;

  PageGraph(DrawableSpec drawable, List<Chart> charts) {
    this.wiring = drawable.spec().wiring;
    this.traceBuilder = new TraceBuilder(drawable.spec());
    this.charts = charts;
    this.graph = drawable.drawnGraph().graph().orElse(null);
    this.starts = graph == null ? List.of() : hops(graph.starts());
    for (int node = 0; node < drawable.drawnGraph().size() && hasRoom(1); node++) {
      expand(node);
    }
  }

  /** The hops of a trace, its start first. A reader can explore on from its end. */
  List<List<Integer>> follow(Trace trace) {
    List<Trace.Line> lines = new ArrayList<>(trace.lines());
    if (trace.start() != null) {
      lines.add(0, trace.start());
    }
    List<List<Integer>> hops = new ArrayList<>();
    for (Trace.Line line : lines) {
      Configuration to = line.step().to();
      int node = graph == null ? NOWHERE : graph.nodeOf(to);
      hops.add(List.of(move(line), number(node, line.step())));
      if (node >= 0 && hasRoom(2)) {
        expand(node);
      }
    }
    return hops;
  }

  /** What the page gets. A configuration's hops are null where they are left out. */
  JsonObject data() {
    List<@Nullable List<List<Integer>>> hops = new ArrayList<>();
    for (int number = 0; number < stops.size(); number++) {
      hops.add(hopsByNumber.get(number));
    }
    return JsonObject.of("moves", List.copyOf(moves.keySet()))
        .with("stops", stops)
        .with("starts", starts)
        .with("hops", hops)
        .with("expanded", hopsByNumber.size());
  }

  private boolean hasRoom(int shares) {
    return hopCount < shares * MAX_HOPS && characters < (long) shares * MAX_CHARACTERS;
  }

  private void expand(int node) {
    int number = number(node);
    if (!hopsByNumber.containsKey(number)) {
      hopsByNumber.put(number, hops(Objects.requireNonNull(graph).edgesFrom(node)));
    }
  }

  private List<List<Integer>> hops(List<Edge> edges) {
    hopCount += edges.size();
    List<List<Integer>> hops = new ArrayList<>();
    for (Edge edge : edges) {
      int number = edge.step().cut() == null ? number(edge.target(), edge.step()) : NOWHERE;
      hops.add(List.of(move(traceBuilder.line(edge.step(), null)), number));
    }
    return hops;
  }

  private int move(Trace.Line line) {
    Step step = line.step();
    Move move =
        new Move(
            line.feature(),
            PageConfiguration.shortened(line.action()),
            Origin.of(step.input()),
            PageConfiguration.shortened(line.result()),
            line.notes().stream().map(PageConfiguration::shortened).toList(),
            line.location().toString(),
            step.isIgnoredInput() && !line.result().equals("dropped"),
            step.cut() == null ? "" : step.cut().bound(),
            charts.stream().map(chart -> chart.arrowsOf(step)).toList());
    if (moves.putIfAbsent(move, moves.size()) == null) {
      characters += move.toString().length();
    }
    return Objects.requireNonNull(moves.get(move));
  }

  /**
   * A step that leads out of the graph gets a configuration of its own, from which nothing leads
   * on.
   */
  private int number(int node, Step step) {
    if (node >= 0) {
      return number(node);
    }
    Configuration to = step.to();
    return to == null
        ? add(Configuration.atRest(wiring, step.lastState(wiring), 0), Standing.BROKEN)
        : add(to, Standing.UNEXPLORED);
  }

  private int number(int node) {
    return numberOfNode.computeIfAbsent(
        node,
        key -> {
          Configuration at = Objects.requireNonNull(graph).configuration(node);
          return add(at, graph.isTerminal(at) ? Standing.FINAL : Standing.ORDINARY);
        });
  }

  private int add(Configuration configuration, Standing standing) {
    PageConfiguration shown = PageConfiguration.of(configuration, standing, charts);
    stops.add(shown);
    characters += shown.toString().length();
    return stops.size() - 1;
  }
}
