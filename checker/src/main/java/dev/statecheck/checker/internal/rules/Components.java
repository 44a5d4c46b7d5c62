package dev.statecheck.checker.internal.rules;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Strongly connected components, by Tarjan's algorithm without recursion. */
public final class Components {
  /** A graph whose edges are numbered, those of one node consecutively. */
  public interface Graph {
    int size();

    int firstEdge(int node);

    int endEdge(int node);

    /** Negative for an edge to leave out. */
    int target(int edge);
  }

  private Components() {}

  /**
   * For each node reachable from {@code roots}, the first-visited node of its component; else -1.
   */
  public static int[] of(Graph graph, IntPredicate roots) {
    int size = graph.size();
    int[] component = new int[size];
    Arrays.fill(component, -1);
    int[] index = new int[size];
    int[] low = new int[size];
    int[] nextEdge = new int[size];
    int[] path = new int[size];
    int[] open = new int[size];
    int visited = 0;
    int opened = 0;
    for (int root = 0; root < size; root++) {
      int depth = 0;
      if (index[root] == 0 && roots.test(root)) {
        path[depth++] = root;
      }
      while (depth > 0) {
        int node = path[depth - 1];
        if (index[node] == 0) {
          index[node] = ++visited;
          low[node] = visited;
          nextEdge[node] = graph.firstEdge(node);
          open[opened++] = node;
        }
        if (nextEdge[node] < graph.endEdge(node)) {
          int target = graph.target(nextEdge[node]++);
          if (target >= 0 && index[target] == 0) {
            path[depth++] = target;
          } else if (target >= 0 && component[target] < 0) {
            low[node] = Math.min(low[node], index[target]);
          }
          continue;
        }
        if (--depth > 0) {
          low[path[depth - 1]] = Math.min(low[path[depth - 1]], low[node]);
        }
        while (low[node] == index[node] && component[node] < 0) {
          component[open[--opened]] = node;
        }
      }
    }
    return component;
  }
}
