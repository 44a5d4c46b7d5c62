package dev.statecheck.checker.internal.tools.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Walks that take every arc in the fewest steps possible. A free arc from each node back to the
 * root stands for ending a test; that makes any graph strongly connected, and this the directed
 * postman problem.
 */
final class Postman {
  private final Digraph graph;
  private final int[] from;
  private final int[] to;

  /** How often each arc is taken. */
  private final int[] uses;

  Postman(Digraph graph) {
    this.graph = graph;
    int arcs = graph.arcs();
    int size = arcs + graph.nodes() - 1;
    this.from = Arrays.copyOf(graph.from, size);
    this.to = Arrays.copyOf(graph.to, size);
    int[] cost = new int[size];
    int[] surplus = new int[graph.nodes()];
    for (int arc = 0; arc < arcs; arc++) {
      cost[arc] = from[arc] == Digraph.ROOT ? 0 : 1;
      surplus[from[arc]]--;
      surplus[to[arc]]++;
    }
    for (int node = 1; node < graph.nodes(); node++) {
      from[arcs + node - 1] = node;
    }
    this.uses = MinCostFlow.solve(from, to, cost, surplus);
    for (int arc = 0; arc < arcs; arc++) {
      uses[arc]++;
    }
  }

  /** The length of the {@link #tour}, which can be quadratic in the size of the graph. */
  long steps() {
    return IntStream.range(0, graph.arcs())
        .filter(arc -> from[arc] != Digraph.ROOT)
        .mapToLong(arc -> uses[arc])
        .sum();
  }

  /** Hierholzer's algorithm: from the root and back, taking each arc as often as it is used. */
  private Iterable<Integer> circuit() {
    int[][] out = Digraph.group(graph.nodes(), from);
    int[] left = uses.clone();
    ArrayDeque<Integer> circuit = new ArrayDeque<>();
    ArrayDeque<Integer> sequence = new ArrayDeque<>();
    int[] next = new int[out.length];
    while (true) {
      int node = sequence.isEmpty() ? Digraph.ROOT : to[sequence.getLast()];
      if (next[node] < out[node].length) {
        int arc = out[node][next[node]];
        if (left[arc]-- > 0) {
          sequence.addLast(arc);
        } else {
          next[node]++;
        }
      } else if (sequence.isEmpty()) {
        return circuit;
      } else {
        circuit.addFirst(sequence.removeLast());
      }
    }
  }

  /**
   * Each walk is a list of arcs that begins with a start. One that is back where tests start ends
   * there: it costs nothing, and reads better.
   */
  List<List<Integer>> tour() {
    List<List<Integer>> walks = new ArrayList<>();
    List<Integer> walk = new ArrayList<>();
    BitSet started = new BitSet();
    int start = -1;
    for (int arc : circuit()) {
      if (arc >= graph.arcs()) {
        continue;
      }
      int node = graph.from[arc];
      if (node == Digraph.ROOT) {
        start = arc;
        continue;
      }
      if (graph.depth(node) == 0) {
        walk = start >= 0 ? new ArrayList<>(List.of(start)) : graph.walkTo(node);
        walks.add(walk);
        started.set(walk.get(0));
        start = -1;
      }
      walk.add(arc);
    }
    for (int arc : graph.out[Digraph.ROOT]) {
      if (!started.get(arc)) {
        walks.add(List.of(arc));
      }
    }
    return walks;
  }
}
