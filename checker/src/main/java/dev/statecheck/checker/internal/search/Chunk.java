package dev.statecheck.checker.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one worker found from a run of consecutive nodes. */
public final class Chunk {
  public static final int NODES = 128;

  private record Kept(int node, int firstEdge, int endEdge, long marks, int label) {}

  final Candidates successors;
  final Candidates states;
  private final List<Kept> kept = new ArrayList<>();
  private int[] sources = new int[16];
  private int[] labels = new int[16];
  private int node;
  private int firstEdge;
  int expanded;
  @Nullable Throwable error;

  Chunk(VectorTable nodes, VectorTable distinctStates) {
    successors = new Candidates(nodes);
    states = new Candidates(distinctStates);
  }

  void clear(VectorTable nodes, VectorTable distinctStates) {
    successors.clear(nodes);
    states.clear(distinctStates);
    kept.clear();
    expanded = 0;
    error = null;
  }

  void begin(int next) {
    node = next;
    firstEdge = successors.size();
  }

  /** An edge from the node being expanded. The vector is copied. */
  public void successor(int[] vector, int label) {
    int edge = successors.size();
    if (edge == sources.length) {
      sources = Arrays.copyOf(sources, edge * 2);
      labels = Arrays.copyOf(labels, edge * 2);
    }
    sources[edge] = node;
    labels[edge] = label;
    successors.add(vector);
  }

  /** A vector to count among the distinct states. */
  public void state(int[] vector) {
    states.add(vector);
  }

  /** Has the node's edges, which are otherwise forgotten, written to the {@link EdgeLog}. */
  public void keep(long marks, int label) {
    kept.add(new Kept(node, firstEdge, successors.size(), marks, label));
  }

  int source(int edge) {
    return sources[edge];
  }

  void writeTo(EdgeLog log) {
    for (Kept entry : kept) {
      for (int edge = entry.firstEdge; edge < entry.endEdge; edge++) {
        log.addEdge(successors.id(edge), labels[edge]);
      }
      log.endRow(entry.node, entry.marks, entry.label);
    }
  }
}
