package dev.statecheck.checker.internal.tools.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A multigraph of numbered arcs. Every walk begins at {@link #ROOT}, whose arcs are the starts and
 * cost nothing. No arc leads to the root, and every node can be reached from it.
 */
final class Digraph {
  static final int ROOT = 0;

  final int[] from;
  final int[] to;

  /** The arcs that leave each node, in order. */
  final int[][] out;

  private final int[] arrival;
  private final int[] depth;

  Digraph(int nodes, int[] from, int[] to) {
    this.from = from;
    this.to = to;
    this.out = group(nodes, from);
    this.arrival = new int[nodes];
    this.depth = new int[nodes];
    Arrays.fill(arrival, -1);
    depth[ROOT] = -1;
    int[] queue = new int[nodes];
    for (int head = 0, tail = 1; head < tail; head++) {
      for (int arc : out[queue[head]]) {
        if (arrival[to[arc]] < 0) {
          arrival[to[arc]] = arc;
          depth[to[arc]] = depth[queue[head]] + 1;
          queue[tail++] = to[arc];
        }
      }
    }
  }

  /** For each node, the indexes at which {@code owners} holds it. */
  static int[][] group(int nodes, int[] owners) {
    int[] counts = new int[nodes];
    for (int owner : owners) {
      counts[owner]++;
    }
    int[][] groups = new int[nodes][];
    for (int node = 0; node < nodes; node++) {
      groups[node] = new int[counts[node]];
    }
    for (int i = owners.length - 1; i >= 0; i--) {
      groups[owners[i]][--counts[owners[i]]] = i;
    }
    return groups;
  }

  int nodes() {
    return out.length;
  }

  int arcs() {
    return from.length;
  }

  /** The steps on a shortest walk to {@code node}: 0 after a start, and -1 for the root. */
  int depth(int node) {
    return depth[node];
  }

  /** A shortest walk to {@code node}, as a new list. */
  List<Integer> walkTo(int node) {
    List<Integer> walk = new ArrayList<>();
    for (int at = node; at != ROOT; at = from[arrival[at]]) {
      walk.add(arrival[at]);
    }
    Collections.reverse(walk);
    return walk;
  }

  long pairCount() {
    long count = 0;
    for (int target : to) {
      count += out[target].length;
    }
    return count;
  }

  /** The graph whose arcs are this one's pairs of consecutive arcs. Arc n here is node n + 1. */
  Digraph pairs() {
    int size = Math.toIntExact(out[ROOT].length + pairCount());
    int[] firsts = new int[size];
    int[] seconds = new int[size];
    int count = 0;
    for (int first = -1; first < arcs(); first++) {
      for (int second : out[first < 0 ? ROOT : to[first]]) {
        firsts[count] = first + 1;
        seconds[count++] = second + 1;
      }
    }
    return new Digraph(arcs() + 1, firsts, seconds);
  }
}
