package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.spec.Liveness;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The part of the {@link EdgeLog} in which a run can go on owing the goal of one property. The log
 * has a row for the root and then for every expanded node, so node n is in row n + 1.
 */
final class OwingGraph implements Components.Graph {
  final EdgeLog log;
  private final Fairness fairness;
  private final Liveness property;
  private final long bit;
  private final int size;
  private final Map<Integer, Set<Object>> excused;

  /** The nodes that no fair loop can visit, so far as that is known. */
  final BitSet removed = new BitSet();

  /** {@code number} is the property's place in the spec. */
  OwingGraph(EdgeLog log, Fairness fairness, Liveness property, int number) {
    this(log, fairness, property, 1L << number, Map.of());
  }

  private OwingGraph(
      EdgeLog log,
      Fairness fairness,
      Liveness property,
      long bit,
      Map<Integer, Set<Object>> excused) {
    this.log = log;
    this.fairness = fairness;
    this.property = property;
    this.bit = bit;
    this.size = log.rows() - 1;
    this.excused = excused;
  }

  /** The whole graph again, as if some nodes did not have these obligations. */
  OwingGraph without(Map<Integer, Set<Object>> obligations) {
    return new OwingGraph(log, fairness, property, bit, obligations);
  }

  /** Whether the goal is owed at the end of {@code edge}, given whether it was at its start. */
  boolean owesAfter(int edge, boolean owed) {
    Fairness.EdgeLabel on = fairness.edge(log.edgeLabel(edge));
    Fairness.NodeLabel at = label(log.target(edge));
    return ((((owed ? bit : 0) & ~on.clears()) | on.sets() | at.p()) & ~at.q() & bit) != 0;
  }

  Set<Object> obligationsAt(int node) {
    Set<Object> all = fairness.countingFor(property, label(node).obligations());
    if (excused.isEmpty() || !excused.containsKey(node)) {
      return all;
    }
    Set<Object> rest = new HashSet<>(all);
    rest.removeAll(excused.get(node));
    return rest;
  }

  Set<Object> metBy(int edge) {
    return fairness.edge(log.edgeLabel(edge)).met();
  }

  private Fairness.NodeLabel label(int node) {
    return fairness.node(log.rowLabel(node + 1));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int firstEdge(int node) {
    return log.firstEdge(node + 1);
  }

  @Override
  public int endEdge(int node) {
    return log.endEdge(node + 1);
  }

  /**
   * Leaves out the edges that reach the goal, those to a node that is removed or was never
   * expanded, and for {@code settles} those of users and free events.
   */
  @Override
  public int target(int edge) {
    int node = log.target(edge);
    boolean stays =
        node >= 0
            && node < size
            && !removed.get(node)
            && ((label(node).q() | fairness.edge(log.edgeLabel(edge)).clears()) & bit) == 0
            && (!property.settles() || fairness.edge(log.edgeLabel(edge)).unprompted());
    return stays ? node : -1;
  }
}
