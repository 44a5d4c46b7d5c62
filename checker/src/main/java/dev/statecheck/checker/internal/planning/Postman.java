package dev.statecheck.checker.internal.planning;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Walks that take every arc in the fewest steps possible. A free arc from each node back to the
 * root stands for ending a test; that makes any graph strongly connected, and this the directed
 * postman problem.
 */
final class Postman {
  private Postman() {}

  /** Each walk is a list of arcs that begins with a start. */
  static List<List<Integer>> tour(Digraph graph) {
    int arcs = graph.arcs();
    int size = arcs + graph.nodes() - 1;
    int[] from = Arrays.copyOf(graph.from, size);
    int[] to = Arrays.copyOf(graph.to, size);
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
    int[] uses = MinCostFlow.solve(from, to, cost, surplus);
    for (int arc = 0; arc < arcs; arc++) {
      uses[arc]++;
    }
    return split(graph, circuit(Digraph.group(graph.nodes(), from), to, uses));
  }

  /** Hierholzer's algorithm: from the root and back, using up {@code uses}. */
  private static Iterable<Integer> circuit(int[][] out, int[] to, int[] uses) {
    ArrayDeque<Integer> circuit = new ArrayDeque<>();
    ArrayDeque<Integer> trail = new ArrayDeque<>();
    int[] next = new int[out.length];
    while (true) {
      int node = trail.isEmpty() ? Digraph.ROOT : to[trail.getLast()];
      if (next[node] < out[node].length) {
        int arc = out[node][next[node]];
        if (uses[arc]-- > 0) {
          trail.addLast(arc);
        } else {
          next[node]++;
        }
      } else if (trail.isEmpty()) {
        return circuit;
      } else {
        circuit.addFirst(trail.removeLast());
      }
    }
  }

  /** A walk that is back where tests start ends there: it costs nothing, and reads better. */
  private static List<List<Integer>> split(Digraph graph, Iterable<Integer> circuit) {
    List<List<Integer>> walks = new ArrayList<>();
    List<Integer> walk = new ArrayList<>();
    BitSet started = new BitSet();
    int start = -1;
    for (int arc : circuit) {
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
