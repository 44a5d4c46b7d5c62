package dev.statecheck.checker.internal.tools.plan;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Interner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a graph, less those of a twin that acts as an earlier one does: their tests would
 * read the same.
 */
final class DistinctSteps {
  /** With twins, this many steps may be read for each one that is kept. */
  private static final int STEPS_READ = 10;

  private record Move(int label, int target) {}

  private final List<List<Edge>> from;
  private final List<int[]> labels = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();

  /** Index 0 is the root, and node n has n + 1. Nodes that act alike have one number. */
  private int[] numbers;

  private DistinctSteps(List<List<Edge>> from, List<int[]> twins) {
    this.from = from;
    this.numbers = IntStream.range(0, from.size()).toArray();
    if (twins.isEmpty()) {
      from.forEach(edges::addAll);
      return;
    }
    Interner<Object> known = new Interner<>();
    from.forEach(steps -> labels.add(labels(steps, known)));
    twins.forEach(group -> Arrays.stream(group).forEach(node -> numbers[node + 1] = group[0] + 1));
    int count = 0;
    for (int finer = split(); finer > count; finer = split()) {
      count = finer;
    }
    for (int index = 0, next = 0; index < numbers.length; index++) {
      if (numbers[index] == next) {
        next++;
        Set<Move> seen = new HashSet<>();
        for (int i = 0; i < from.get(index).size(); i++) {
          if (seen.add(move(index, i))) {
            edges.add(from.get(index).get(i));
          }
        }
      }
    }
  }

  /** Null if there are more than {@code limit}, not counting the starts. */
  static @Nullable DistinctSteps of(StateGraph graph, int limit) {
    List<int[]> twins = graph.twins();
    List<List<Edge>> from = new ArrayList<>(List.of(Planner.stepsFrom(graph, -1)));
    long room = twins.isEmpty() ? limit : (long) STEPS_READ * limit;
    for (int node = 0; node < graph.size(); node++) {
      from.add(Planner.stepsFrom(graph, node));
      room -= from.get(node + 1).size();
      if (room < 0) {
        return null;
      }
    }
    DistinctSteps steps = new DistinctSteps(from, twins);
    return steps.edges.stream().filter(edge -> edge.source() >= 0).count() > limit ? null : steps;
  }

  /** Numbers what a test would show of each step. */
  @SuppressWarnings(
      "ReferenceEquality") // The ways of one input come in a row, with that very input.
  private static int[] labels(List<Edge> steps, Interner<Object> known) {
    int[] labels = new int[steps.size()];
    for (int i = 0, way = 0; i < labels.length; i++) {
      Step step = steps.get(i).step();
      way = i > 0 && step.input() == steps.get(i - 1).step().input() ? way + 1 : 0;
      Object label =
          List.of(
              StateGraph.keyOf(step.input()),
              way,
              Identity.of(step.passedThrough()),
              step.all(Occurrence.Called.class).stream()
                  .map(called -> called.call().identity())
                  .toList());
      labels[i] = known.code(label, label);
    }
    return labels;
  }

  /**
   * Parts the nodes whose steps differ, numbers them in order, and returns how many there are now.
   */
  private int split() {
    Map<Object, Integer> finer = new HashMap<>();
    int[] next = new int[numbers.length];
    for (int index = 0; index < next.length; index++) {
      Set<Move> moves = new HashSet<>();
      for (int i = 0; i < from.get(index).size(); i++) {
        moves.add(move(index, i));
      }
      next[index] = finer.computeIfAbsent(List.of(numbers[index], moves), unused -> finer.size());
    }
    numbers = next;
    return finer.size();
  }

  private Move move(int index, int position) {
    return new Move(
        labels.get(index)[position], numbers[from.get(index).get(position).target() + 1]);
  }

  /** Arc n is the nth step; the starts come first. */
  Digraph digraph() {
    return new Digraph(
        Arrays.stream(numbers).max().orElseThrow() + 1,
        edges.stream().mapToInt(edge -> numbers[edge.source() + 1]).toArray(),
        edges.stream().mapToInt(edge -> numbers[edge.target() + 1]).toArray());
  }

  /** The real steps of a walk, each from the very node where the last one ended. */
  List<Edge> follow(List<Integer> arcs) {
    List<Edge> path = new ArrayList<>();
    int at = 0;
    for (int arc : arcs) {
      Edge edge = edges.get(arc);
      path.add(edge.source() + 1 == at ? edge : twinOf(edge, at));
      at = path.get(path.size() - 1).target() + 1;
    }
    return path;
  }

  private Edge twinOf(Edge edge, int index) {
    Move wanted = move(edge.source() + 1, from.get(edge.source() + 1).indexOf(edge));
    int position = 0;
    while (!move(index, position).equals(wanted)) {
      position++;
    }
    return from.get(index).get(position);
  }
}
