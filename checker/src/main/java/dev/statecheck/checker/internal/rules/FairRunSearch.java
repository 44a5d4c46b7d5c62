package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.value.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a shortest fair run that breaks one property: it gets to where the goal is owed, and
 * there either stops with no obligation left, or goes round a loop that meets them all.
 */
final class FairRunSearch {
  /** The edges of a run, as numbered in the log, from its start; the last {@code loop} repeat. */
  record FairRun(List<Integer> edges, int loop) {}

  /**
   * Nodes at which the goal can be owed and that loops join, with what a run puts off for ever if
   * it stays among them.
   */
  record Region(List<Integer> nodes, Set<Object> putOff) {}

  final OwingGraph graph;
  private final EdgeLog log;
  private final int size;

  // A place is a node and whether the goal is owed there: 2 * node + 1 if it is.
  private final int[] cameBy;
  private final int[] cameFrom;
  private final int[] distance;
  private final Ints places = new Ints();

  private int[] component = {};
  private final Set<Region> regionsWithCuts = new LinkedHashSet<>();

  FairRunSearch(OwingGraph graph) {
    this.graph = graph;
    this.log = graph.log;
    this.size = graph.size();
    this.cameBy = new int[2 * size];
    this.cameFrom = new int[2 * size];
    this.distance = new int[2 * size];
  }

  @Nullable FairRun find() {
    reachPlaces();
    BitSet fair = fairComponents();
    FairLoops loops = new FairLoops(graph, component);
    int bestPlace = -1;
    int bestLength = Integer.MAX_VALUE;
    List<Integer> bestLoop = List.of();
    for (int i = 0; i < places.size() && distance[places.get(i)] <= bestLength; i++) {
      int place = places.get(i);
      int node = place / 2;
      List<Integer> loop = null;
      if (place % 2 == 1 && graph.obligationsAt(node).isEmpty()) {
        loop = List.of();
      } else if (place % 2 == 1
          && component[node] >= 0
          && fair.get(component[node])
          && (bestPlace < 0 || !loops.hasGivenUp())) {
        loop = loops.through(node, bestLength - distance[place] - 1);
      }
      if (loop != null) {
        bestPlace = place;
        bestLoop = loop;
        bestLength = distance[place] + loop.size();
        if (loop.isEmpty()) {
          break;
        }
      }
    }
    if (bestPlace < 0) {
      return null;
    }
    ArrayDeque<Integer> edges = new ArrayDeque<>(bestLoop);
    for (int place = bestPlace; place >= 0; place = cameFrom[place]) {
      edges.addFirst(cameBy[place]);
    }
    return new FairRun(List.copyOf(edges), bestLoop.size());
  }

  /**
   * After {@link #find}: the regions in which a bound cuts some step. They may lie within each
   * other.
   */
  Set<Region> regionsWithCuts() {
    return regionsWithCuts;
  }

  private void reachPlaces() {
    follow(-1, 0, false);
    for (int i = 0; i < places.size(); i++) {
      follow(places.get(i), places.get(i) / 2 + 1, places.get(i) % 2 == 1);
    }
  }

  private void follow(int from, int row, boolean owed) {
    for (int edge = log.firstEdge(row); edge < log.endEdge(row); edge++) {
      int node = log.target(edge);
      if (node < 0 || node >= size) {
        continue;
      }
      int place = 2 * node + (graph.owesAfter(edge, owed) ? 1 : 0);
      if (distance[place] == 0) {
        distance[place] = from < 0 ? 1 : distance[from] + 1;
        cameFrom[place] = from;
        cameBy[place] = edge;
        places.add(place);
      }
    }
  }

  /**
   * The components with a loop that puts nothing off. A fair loop avoids each node with a strong
   * obligation that its component never meets, so those are removed, and what is left is split
   * again.
   */
  private BitSet fairComponents() {
    Map<Integer, Set<Object>> unmet;
    do {
      component =
          Components.of(graph, node -> distance[2 * node + 1] > 0 && !graph.removed.get(node));
      unmet = heldAndNeverMet();
      noteRegionsWithCuts(unmet);
    } while (removeWhereStrongIsPutOff(unmet.keySet()));
    BitSet fair = new BitSet();
    unmet.forEach((root, left) -> fair.set(root, left.isEmpty()));
    return fair;
  }

  /** For each component with a loop, the obligations that it holds everywhere and meets nowhere. */
  private Map<Integer, Set<Object>> heldAndNeverMet() {
    Map<Integer, Set<Object>> unmet = new HashMap<>();
    forEachEdgeInside(
        (node, edge) ->
            unmet
                .computeIfAbsent(component[node], root -> new HashSet<>(graph.obligationsAt(root)))
                .removeAll(graph.metBy(edge)));
    for (int node = 0; node < size; node++) {
      Set<Object> left = unmet.get(component[node]);
      if (left != null && !left.isEmpty()) {
        left.retainAll(graph.obligationsAt(node));
      }
    }
    return unmet;
  }

  /** Returns whether it removed a node. */
  private boolean removeWhereStrongIsPutOff(Set<Integer> looping) {
    Map<Integer, Set<Object>> putOff = new HashMap<>();
    for (int node = 0; node < size; node++) {
      for (Object obligation :
          looping.contains(component[node]) ? graph.obligationsAt(node) : Set.of()) {
        if (Fairness.isStrong(obligation)) {
          putOff.computeIfAbsent(component[node], root -> new HashSet<>()).add(obligation);
        }
      }
    }
    if (putOff.isEmpty()) {
      return false;
    }
    forEachEdgeInside(
        (node, edge) ->
            Optional.ofNullable(putOff.get(component[node]))
                .ifPresent(strong -> strong.removeAll(graph.metBy(edge))));
    int before = graph.removed.cardinality();
    for (int node = 0; node < size; node++) {
      if (!Collections.disjoint(
          putOff.getOrDefault(component[node], Set.of()), graph.obligationsAt(node))) {
        graph.removed.set(node);
      }
    }
    return graph.removed.cardinality() > before;
  }

  private void forEachEdgeInside(BiConsumer<Integer, Integer> each) {
    for (int node = 0; node < size; node++) {
      for (int edge = graph.firstEdge(node);
          component[node] >= 0 && edge < graph.endEdge(node);
          edge++) {
        int target = graph.target(edge);
        if (target >= 0 && component[target] == component[node]) {
          each.accept(node, edge);
        }
      }
    }
  }

  private void noteRegionsWithCuts(Map<Integer, Set<Object>> unmet) {
    Map<Integer, List<Integer>> regions = new TreeMap<>();
    for (int node = 0; node < size; node++) {
      if (component[node] >= 0 && log.hasCut(node + 1)) {
        regions.putIfAbsent(component[node], new ArrayList<>());
      }
    }
    for (int node = 0; node < size && !regions.isEmpty(); node++) {
      List<Integer> nodes = regions.get(component[node]);
      if (nodes != null) {
        nodes.add(node);
      }
    }
    regions.forEach(
        (root, nodes) ->
            regionsWithCuts.add(
                new Region(nodes, unmet.getOrDefault(root, graph.obligationsAt(root)))));
  }
}
