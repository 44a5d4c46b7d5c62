package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.value.Ints;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a shortest fair run that breaks one {@code leadsTo}: it gets to where q is owed, and
 * there either stops with no obligation left, or goes round a loop that meets them all.
 *
 * <p>The log has a row for the root and then for every expanded node, so node n is in row n + 1.
 */
final class FairRunSearch implements Components.Graph {
  /** Once it has one loop, the search for a shorter one gives up after this many edges. */
  private static final int MAX_EDGES = 2_000_000;

  /** The edges of a run, as numbered in the log, from its start; the last {@code loop} repeat. */
  record FairRun(List<Integer> edges, int loop) {}

  private record Visit(int node, BitSet owed) {}

  private record Arrival(Visit from, int edge, int length) {}

  private final EdgeLog log;
  private final Fairness fairness;
  private final long bit;
  private final int size;

  // A place is a node and whether q is owed there: 2 * node + 1 if it is.
  private final int[] cameBy;
  private final int[] cameFrom;
  private final int[] distance;
  private final Ints places = new Ints();
  private int edgesTried;
  private int[] component = {};

  /** For each component with a loop, the obligations that it holds everywhere and meets nowhere. */
  private final Map<Integer, Set<Object>> unmet = new HashMap<>();

  FairRunSearch(EdgeLog log, Fairness fairness, int property) {
    this.log = log;
    this.fairness = fairness;
    this.bit = 1L << property;
    this.size = log.rows() - 1;
    this.cameBy = new int[2 * size];
    this.cameFrom = new int[2 * size];
    this.distance = new int[2 * size];
  }

  @Nullable FairRun find() {
    reachPlaces();
    component = Components.of(this, node -> distance[2 * node + 1] > 0);
    BitSet fair = fairComponents();
    int bestPlace = -1;
    int bestLength = Integer.MAX_VALUE;
    List<Integer> bestLoop = List.of();
    for (int i = 0; i < places.size() && distance[places.get(i)] <= bestLength; i++) {
      int place = places.get(i);
      int node = place / 2;
      List<Integer> loop = null;
      if (place % 2 == 1 && label(node).obligations().isEmpty()) {
        loop = List.of();
      } else if (place % 2 == 1
          && fair.get(component[node])
          && (bestPlace < 0 || edgesTried < MAX_EDGES)) {
        loop = shortestFairLoop(node, bestLength - distance[place] - 1);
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

  /** After {@link #find}: the nodes at which q can be owed, grouped by the loops that join them. */
  Collection<List<Integer>> owingComponents() {
    return IntStream.range(0, size)
        .filter(node -> distance[2 * node + 1] > 0)
        .boxed()
        .collect(Collectors.groupingBy(node -> component[node], TreeMap::new, Collectors.toList()))
        .values();
  }

  /**
   * After {@link #find}: what a run puts off for ever if it stays in the component of {@code node}.
   */
  Set<Object> putOffAround(int node) {
    return unmet.getOrDefault(component[node], obligationsAt(node));
  }

  Set<Object> obligationsAt(int node) {
    return label(node).obligations();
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
      Fairness.EdgeLabel on = fairness.edge(log.edgeLabel(edge));
      long before = ((owed ? bit : 0) & ~on.clears()) | on.sets();
      int place = 2 * node + (((before | label(node).p()) & ~label(node).q() & bit) != 0 ? 1 : 0);
      if (distance[place] == 0) {
        distance[place] = from < 0 ? 1 : distance[from] + 1;
        cameFrom[place] = from;
        cameBy[place] = edge;
        places.add(place);
      }
    }
  }

  /** Those with a loop, in which no obligation is held everywhere and met nowhere. */
  private BitSet fairComponents() {
    BitSet looping = new BitSet();
    for (int node = 0; node < size; node++) {
      for (int edge = firstEdge(node); component[node] >= 0 && edge < endEdge(node); edge++) {
        if (isInside(edge, node)) {
          looping.set(component[node]);
          break;
        }
      }
    }
    for (int node = 0; node < size; node++) {
      if (component[node] >= 0 && looping.get(component[node])) {
        Set<Object> left =
            unmet.computeIfAbsent(
                component[node], root -> new HashSet<>(label(root).obligations()));
        left.retainAll(label(node).obligations());
        for (int edge = firstEdge(node); edge < endEdge(node) && !left.isEmpty(); edge++) {
          if (log.edgeLabel(edge) != 0 && isInside(edge, node)) {
            left.removeAll(fairness.edge(log.edgeLabel(edge)).met());
          }
        }
      }
    }
    BitSet fair = new BitSet();
    unmet.forEach((root, left) -> fair.set(root, left.isEmpty()));
    return fair;
  }

  /** A loop is fair if it meets, or is at some point free of, each obligation of its first node. */
  private @Nullable List<Integer> shortestFairLoop(int home, int maxLength) {
    List<Object> obligations = List.copyOf(label(home).obligations());
    BitSet all = new BitSet();
    all.set(0, obligations.size());
    Visit first = new Visit(home, all);
    Map<Visit, Arrival> arrivals = new HashMap<>(Map.of(first, new Arrival(first, -1, 0)));
    ArrayDeque<Visit> queue = new ArrayDeque<>(List.of(first));
    while (!queue.isEmpty()) {
      Visit visit = queue.remove();
      int length = Objects.requireNonNull(arrivals.get(visit)).length + 1;
      for (int edge = firstEdge(visit.node);
          edge < endEdge(visit.node) && length <= maxLength;
          edge++) {
        edgesTried = Math.min(MAX_EDGES, edgesTried + 1);
        if (isInside(edge, home)) {
          Visit next = new Visit(target(edge), stillOwed(visit.owed, obligations, edge));
          if (arrivals.putIfAbsent(next, new Arrival(visit, edge, length)) == null) {
            if (next.node == home && next.owed.isEmpty()) {
              return edgesTo(next, arrivals);
            }
            queue.add(next);
          }
        }
      }
    }
    return null;
  }

  private BitSet stillOwed(BitSet owed, List<Object> obligations, int edge) {
    BitSet left = new BitSet();
    Set<Object> met = fairness.edge(log.edgeLabel(edge)).met();
    Set<Object> held = label(target(edge)).obligations();
    owed.stream()
        .filter(i -> held.contains(obligations.get(i)) && !met.contains(obligations.get(i)))
        .forEach(left::set);
    return left;
  }

  private static List<Integer> edgesTo(Visit last, Map<Visit, Arrival> arrivals) {
    ArrayDeque<Integer> edges = new ArrayDeque<>();
    for (Arrival arrival = arrivals.get(last);
        arrival != null && arrival.length > 0;
        arrival = arrivals.get(arrival.from)) {
      edges.addFirst(arrival.edge);
    }
    return List.copyOf(edges);
  }

  private boolean isInside(int edge, int node) {
    return target(edge) >= 0 && component[target(edge)] == component[node];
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

  /** Leaves out the edges that reach q, or a node that was never expanded. */
  @Override
  public int target(int edge) {
    int node = log.target(edge);
    boolean owed =
        node >= 0
            && node < size
            && ((label(node).q() | fairness.edge(log.edgeLabel(edge)).clears()) & bit) == 0;
    return owed ? node : -1;
  }
}
