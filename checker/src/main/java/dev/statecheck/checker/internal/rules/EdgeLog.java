package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.value.Ints;
import java.util.stream.IntStream;

/**
 * The edges of the nodes that a rule asked to keep: one row for each, in ascending order of node. A
 * target is negative if the table had no room for it.
 */
public final class EdgeLog {
  /** The target of a step that a bound cuts. */
  public static final int CUT = -2;

  /** A bit beside the label of a step that may never happen: a repeated reply, or a restart. */
  public static final int OPTIONAL = 1 << 30;

  private final boolean labelled;
  private final Ints nodes = new Ints();
  private final Ints ends = new Ints();
  private final Ints notStuck = new Ints();
  private final Ints rowLabels = new Ints();
  private final Ints targets = new Ints();
  private final Ints edgeLabels = new Ints();

  public EdgeLog(boolean labelled) {
    this.labelled = labelled;
  }

  public void addEdge(int target, int label) {
    targets.add(target);
    if (labelled) {
      edgeLabels.add(label);
    }
  }

  public void endRow(int node, long instances, int label) {
    ends.add(targets.size());
    notStuck.add((int) (instances >>> 32));
    notStuck.add((int) instances);
    if (labelled) {
      rowLabels.add(label);
    }
    nodes.add(node);
  }

  public int rows() {
    return nodes.size();
  }

  public int node(int row) {
    return nodes.get(row);
  }

  public long notStuck(int row) {
    return (long) notStuck.get(2 * row) << 32 | Integer.toUnsignedLong(notStuck.get(2 * row + 1));
  }

  public int rowLabel(int row) {
    return rowLabels.get(row);
  }

  public int firstEdge(int row) {
    return row == 0 ? 0 : ends.get(row - 1);
  }

  public int endEdge(int row) {
    return ends.get(row);
  }

  public int target(int edge) {
    return targets.get(edge);
  }

  public boolean hasCut(int row) {
    return IntStream.range(firstEdge(row), endEdge(row)).anyMatch(edge -> target(edge) == CUT);
  }

  public int edgeLabel(int edge) {
    return labelled ? edgeLabels.get(edge) & ~OPTIONAL : 0;
  }

  boolean isOptional(int edge) {
    return labelled && (edgeLabels.get(edge) & OPTIONAL) != 0;
  }
}
