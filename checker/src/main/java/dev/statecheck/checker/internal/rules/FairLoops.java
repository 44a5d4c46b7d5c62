package dev.statecheck.checker.internal.rules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds a fair loop through a node, within a component that is known to have one. */
final class FairLoops {
  /** Once it has one loop, the search for a shorter one gives up after this many edges. */
  private static final int MAX_EDGES = 2_000_000;

  /** Many obligations can be met in too many orders to try; any fair loop must then do. */
  private static final int MAX_VISITS = 100_000;

  /**
   * The end of a walk.
   *
   * @param owed the obligations that it would put off for ever if it were a loop
   * @param met the strong ones that it has met, which no later node can make it owe
   */
  private record Visit(int node, BitSet owed, BitSet met) {}

  private record Reached(Visit from, int edge, int length) {}

  private final OwingGraph graph;
  private final int[] component;

  /** The bit of each obligation. */
  private final Map<Object, Integer> numbers = new HashMap<>();

  private final BitSet strong = new BitSet();
  private int edgesTried;

  FairLoops(OwingGraph graph, int[] component) {
    this.graph = graph;
    this.component = component;
  }

  boolean hasGivenUp() {
    return edgesTried == MAX_EDGES;
  }

  /** The edges of a loop, as short as can be found; null if it has more than {@code maxLength}. */
  @Nullable List<Integer> through(int home, int maxLength) {
    Visit first = new Visit(home, bits(graph.obligationsAt(home)), new BitSet());
    List<Integer> loop =
        walk(first, this::after, at -> at.node == home && at.owed.isEmpty(), maxLength, MAX_VISITS);
    if (loop != null && loop.isEmpty()) {
      loop = oneObligationAtATime(first);
    }
    return loop == null || loop.size() > maxLength ? null : loop;
  }

  /** Goes to the nearest step that sheds something owed, until nothing is, and then home. */
  private List<Integer> oneObligationAtATime(Visit first) {
    List<Integer> loop = new ArrayList<>();
    Visit at = first;
    while (loop.isEmpty() || at.node != first.node || !at.owed.isEmpty()) {
      BitSet owed = at.owed;
      List<Integer> leg =
          walk(
              new Visit(at.node, owed, new BitSet()),
              (from, edge) -> new Visit(graph.target(edge), stillOwed(from.owed, edge), from.met),
              end -> owed.isEmpty() ? end.node == first.node : !end.owed.equals(owed),
              Integer.MAX_VALUE,
              Integer.MAX_VALUE);
      for (int edge : Objects.requireNonNull(leg, "the component is not fair")) {
        loop.add(edge);
        at = after(at, edge);
      }
    }
    return loop;
  }

  /**
   * A shortest walk of one edge or more to an {@code end}; null if there is none, and empty if it
   * gives up.
   */
  private @Nullable List<Integer> walk(
      Visit first,
      BiFunction<Visit, Integer, Visit> follow,
      Predicate<Visit> end,
      int maxLength,
      int maxVisits) {
    Map<Visit, Reached> reached = new HashMap<>(Map.of(first, new Reached(first, -1, 0)));
    ArrayDeque<Visit> queue = new ArrayDeque<>(List.of(first));
    while (!queue.isEmpty()) {
      if (reached.size() > maxVisits) {
        return List.of();
      }
      Visit visit = queue.remove();
      int length = Objects.requireNonNull(reached.get(visit)).length + 1;
      for (int edge = graph.firstEdge(visit.node);
          edge < graph.endEdge(visit.node) && length <= maxLength;
          edge++) {
        edgesTried = Math.min(MAX_EDGES, edgesTried + 1);
        int target = graph.target(edge);
        if (target >= 0 && component[target] == component[first.node]) {
          Visit next = follow.apply(visit, edge);
          Reached last = new Reached(visit, edge, length);
          if (end.test(next)) {
            return edgesTo(last, reached);
          } else if (reached.putIfAbsent(next, last) == null) {
            queue.add(next);
          }
        }
      }
    }
    return null;
  }

  private Visit after(Visit from, int edge) {
    BitSet met = bits(graph.metBy(edge));
    met.and(strong);
    met.or(from.met);
    BitSet owed = bits(graph.obligationsAt(graph.target(edge)));
    owed.and(strong);
    owed.andNot(met);
    owed.or(stillOwed(from.owed, edge));
    return new Visit(graph.target(edge), owed, met);
  }

  /** A weak obligation is also shed at a node that does not have it. */
  private BitSet stillOwed(BitSet owed, int edge) {
    BitSet left = bits(graph.obligationsAt(graph.target(edge)));
    left.or(strong);
    left.and(owed);
    left.andNot(bits(graph.metBy(edge)));
    return left;
  }

  private BitSet bits(Set<Object> obligations) {
    BitSet bits = new BitSet();
    for (Object obligation : obligations) {
      int number = numbers.computeIfAbsent(obligation, unused -> numbers.size());
      strong.set(number, Fairness.isStrong(obligation));
      bits.set(number);
    }
    return bits;
  }

  private static List<Integer> edgesTo(Reached last, Map<Visit, Reached> reached) {
    ArrayDeque<Integer> edges = new ArrayDeque<>();
    for (Reached at = last; at != null && at.length > 0; at = reached.get(at.from)) {
      edges.addFirst(at.edge);
    }
    return List.copyOf(edges);
  }
}
