package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.value.Ints;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds the nodes from which some instance never changes its state again. A node's row in the log
 * has a bit for each instance that is known not to be stuck there; only nodes that lack one need be
 * in the log.
 */
final class DeadEndSearch {
  private static final int SWEEPS = 2;

  private final int size;
  private final EdgeLog log;
  private final Permutations permutations;
  private final long all;
  private final long[] notStuck;

  /** Each node's row plus one; 0 for a node that has no row, and so is stuck in no instance. */
  private int[] rows;

  /** {@code all} has a bit for each instance. */
  DeadEndSearch(ExploredGraph graph, long all) {
    this.size = graph.size();
    this.log = graph.edges();
    this.permutations = graph.permutations();
    this.all = all;
    this.rows = new int[0];
    this.notStuck = new long[log.rows()];
    Arrays.setAll(notStuck, log::notStuck);
    propagate();
  }

  /** Takes more instances to have a way out: those that {@code ofRow} gives for a row. */
  void addWaysOut(Map<Integer, Long> ofRow) {
    if (!ofRow.isEmpty()) {
      ofRow.forEach((row, instances) -> notStuck[row] |= instances);
      propagate();
    }
  }

  /** A bit for each instance that is stuck at the node of this row of the log. */
  long stuckAt(int row) {
    return all & ~notStuck[row];
  }

  private void propagate() {
    if (LongStream.of(notStuck).allMatch(own -> own == all)) {
      return;
    }
    rows = new int[size];
    for (int row = 0; row < notStuck.length; row++) {
      if (log.node(row) >= 0) {
        rows[log.node(row)] = row + 1;
      }
    }
    // Most edges point forward, so sweeping backward settles nearly every node without an index.
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int row = notStuck.length - 1; row >= 0; row--) {
        for (int edge = log.firstEdge(row);
            edge < log.endEdge(row) && notStuck[row] != all;
            edge++) {
          if (log.target(edge) == EdgeLog.CUT || log.isOptional(edge)) {
            continue;
          }
          int target = targetRow(edge);
          notStuck[row] |=
              target < 0 ? all : permutations.before(log.edgeLabel(edge), notStuck[target]);
        }
      }
    }
    settleTheRest();
  }

  private int targetRow(int edge) {
    int target = log.target(edge);
    return target < 0 ? -1 : rows[target] - 1;
  }

  private void settleTheRest() {
    int[] open = IntStream.range(0, notStuck.length).filter(row -> notStuck[row] != all).toArray();
    if (open.length == 0) {
      return;
    }
    // For each row, a linked list of the open rows that have an edge to it.
    int[] latest = new int[notStuck.length];
    Ints sources = new Ints();
    Ints labels = new Ints();
    Ints earlier = new Ints();
    for (int row : open) {
      for (int edge = log.firstEdge(row); edge < log.endEdge(row); edge++) {
        if (log.target(edge) == EdgeLog.CUT || log.isOptional(edge)) {
          continue;
        }
        int target = targetRow(edge);
        sources.add(row);
        labels.add(log.edgeLabel(edge));
        earlier.add(latest[target]);
        latest[target] = sources.size();
      }
    }
    Ints changed = new Ints();
    IntStream.range(0, notStuck.length).filter(row -> latest[row] > 0).forEach(changed::add);
    for (int i = 0; i < changed.size(); i++) {
      int target = changed.get(i);
      for (int channel = latest[target]; channel > 0; channel = earlier.get(channel - 1)) {
        int source = sources.get(channel - 1);
        long more =
            notStuck[source] | permutations.before(labels.get(channel - 1), notStuck[target]);
        if (more != notStuck[source]) {
          notStuck[source] = more;
          changed.add(source);
        }
      }
    }
  }
}
