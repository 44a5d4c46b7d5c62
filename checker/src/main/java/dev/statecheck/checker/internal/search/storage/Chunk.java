package dev.statecheck.checker.internal.search.storage;

import dev.statecheck.checker.internal.rules.EdgeLog;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** What one worker found from a run of consecutive nodes. */
public final class Chunk {
  private record Kept(int node, int endEdge, long notStuck, int label) {}

  final Candidates successors;
  final Candidates states;
  private final List<Kept> kept = new ArrayList<>();

  /** For each distinct successor, the first node that led to it. */
  private int[] sources = new int[16];

  /** Successor and label of each edge of the kept nodes, and then of the node being expanded. */
  private int[] edges = new int[32];

  private int edgeCount;
  private int keptEdges;
  private int node;
  int expanded;
  @Nullable Throwable error;

  Chunk(VectorTable nodes, VectorTable distinctStates) {
    successors = new Candidates(nodes);
    states = new Candidates(distinctStates);
  }

  /** Expands a node once more, and adds nothing to the search. */
  public static IntConsumer revisiting(Search search, Expander expander) {
    Chunk unused = new Chunk(search.nodes(), search.states());
    return node -> {
      unused.clear(search.nodes(), search.states());
      unused.open();
      unused.begin(node);
      expander.expand(node, search.vector(node), unused);
      CheckerThread.tick();
    };
  }

  void clear(VectorTable nodes, VectorTable distinctStates) {
    successors.clear(nodes);
    states.clear(distinctStates);
    kept.clear();
    keptEdges = 0;
    expanded = 0;
    error = null;
  }

  /** Call it after {@link #clear}, on the thread that expands. */
  void open() {
    successors.clearIndex();
    states.clearIndex();
  }

  void begin(int next) {
    node = next;
    edgeCount = keptEdges;
  }

  /** An edge from the node being expanded. The vector is copied. */
  public void successor(int[] vector, int label) {
    int known = successors.size();
    int number = successors.add(vector);
    if (number == known) {
      sources = known < sources.length ? sources : Arrays.copyOf(sources, known * 2);
      sources[known] = node;
    }
    addEdge(number, label);
  }

  /** A step from the node being expanded that a bound cuts. */
  public void cut() {
    addEdge(EdgeLog.CUT, 0);
  }

  private void addEdge(int number, int label) {
    if (2 * edgeCount == edges.length) {
      edges = Arrays.copyOf(edges, edges.length * 2);
    }
    edges[2 * edgeCount] = number;
    edges[2 * edgeCount++ + 1] = label;
  }

  /** A vector to count among the distinct states. */
  public void state(int[] vector) {
    states.add(vector);
  }

  /** Has the node's edges, which are otherwise forgotten, written to the {@link EdgeLog}. */
  public void keep(long notStuck, int label) {
    kept.add(new Kept(node, edgeCount, notStuck, label));
    keptEdges = edgeCount;
  }

  void lookUp() {
    successors.lookUp();
    states.lookUp();
  }

  int source(int successor) {
    return sources[successor];
  }

  void writeTo(EdgeLog log) {
    int edge = 0;
    for (Kept entry : kept) {
      for (; edge < entry.endEdge; edge++) {
        int number = edges[2 * edge];
        log.addEdge(number == EdgeLog.CUT ? number : successors.id(number), edges[2 * edge + 1]);
      }
      log.endRow(entry.node, entry.notStuck, entry.label);
    }
  }
}
