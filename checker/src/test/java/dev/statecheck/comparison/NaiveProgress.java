package dev.statecheck.comparison;

import dev.statecheck.comparison.NaiveNode.Edge;
import dev.statecheck.comparison.Plan.LeadsTo;
import dev.statecheck.comparison.Plan.Rules;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds dead ends and broken {@code leadsTo} properties by a fresh search from every node. */
record NaiveProgress(Plan plan, NaiveNode root, List<NaiveNode> nodes) {
  private record Place(NaiveNode node, boolean owesQ) {}

  private record Lap(NaiveNode node, Set<Object> putOff) {}

  void deadEnds(boolean everyCutIsAWayOut, ObjIntConsumer<String> found) {
    for (NaiveNode node : nodes) {
      for (int part = 0; part < node.states.size(); part++) {
        if (isStuck(node, part, everyCutIsAWayOut)) {
          found.accept("dead-end " + plan.prefix(part) + node.states.get(part).name(), node.depth);
        }
      }
    }
  }

  private boolean isStuck(NaiveNode from, int part, boolean everyCutIsAWayOut) {
    Set<NaiveNode> seen = new HashSet<>(Set.of(from));
    Deque<NaiveNode> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      NaiveNode node = open.remove();
      if (mayRest(node.states, part)) {
        return false;
      }
      for (Edge edge : node.edges) {
        boolean leadsOut =
            edge.cutAt() == null
                ? edge.target() == null
                : everyCutIsAWayOut || mayRest(edge.cutAt(), part);
        if (leadsOut || edge.changedParts().contains(part)) {
          return false;
        }
        if (edge.target() != null && seen.add(edge.target())) {
          open.add(edge.target());
        }
      }
    }
    return true;
  }

  private boolean mayRest(List<@Nullable Value> states, int part) {
    Value state = states.get(part);
    Rules rules = plan.rules();
    return state == null
        || (rules.terminal() != null && plan.holds(rules.terminal(), states))
        || rules.ownTerminals().stream()
            .anyMatch(own -> own.feature() == plan.featureOf(part) && own.states().contains(state));
  }

  void leadsTo(ObjIntConsumer<String> found) {
    for (LeadsTo property : plan.rules().leadsTo()) {
      IdentityHashMap<Edge, Boolean> meetsQ = new IdentityHashMap<>();
      nodes.forEach(
          node ->
              node.edges.stream()
                  .filter(edge -> edge.target() != null)
                  .forEach(
                      edge ->
                          meetsQ.put(
                              edge,
                              statesOn(edge).stream()
                                  .anyMatch(state -> plan.holds(property.q(), state)))));
      int best = Integer.MAX_VALUE;
      for (Map.Entry<Place, Integer> entry : distances(property).entrySet()) {
        if (entry.getKey().owesQ() && entry.getValue() < best) {
          int loop = shortestFairLoop(entry.getKey().node(), meetsQ, best - entry.getValue());
          best = loop < 0 ? best : entry.getValue() + loop;
        }
      }
      if (best < Integer.MAX_VALUE) {
        found.accept("leads-to " + property.name(), best);
      }
    }
  }

  /**
   * Only the plainest case: each step that meets an obligation is cut at its very end, and misses
   * q.
   */
  Set<String> owedAtBounds() {
    Set<String> names = new HashSet<>();
    for (LeadsTo property : plan.composed() ? plan.rules().leadsTo() : List.<LeadsTo>of()) {
      for (Place place : distances(property).keySet()) {
        List<Edge> demanded =
            place.node().edges.stream().filter(edge -> !edge.met().isEmpty()).toList();
        if (place.owesQ()
            && !demanded.isEmpty()
            && demanded.stream()
                .allMatch(
                    edge -> edge.cutAt() != null && !plan.holds(property.q(), edge.cutAt()))) {
          names.add(property.name());
        }
      }
    }
    return names;
  }

  private static List<List<@Nullable Value>> statesOn(Edge edge) {
    return Stream.concat(edge.visited().stream().map(List::of), Stream.of(edge.target().states))
        .toList();
  }

  private Map<Place, Integer> distances(LeadsTo property) {
    Place start = new Place(root, false);
    Map<Place, Integer> distances = new LinkedHashMap<>(Map.of(start, -1));
    Deque<Place> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Place place = open.remove();
      for (Edge edge : place.node().edges) {
        if (edge.target() != null) {
          boolean owesQ = place.owesQ();
          for (List<@Nullable Value> state : statesOn(edge)) {
            owesQ = (owesQ || plan.holds(property.p(), state)) && !plan.holds(property.q(), state);
          }
          Place next = new Place(edge.target(), owesQ);
          if (distances.putIfAbsent(next, distances.get(place) + 1) == null) {
            open.add(next);
          }
        }
      }
    }
    return distances;
  }

  /** Its length if that is under {@code limit}, else -1. Stopping for good is a loop of 0. */
  private static int shortestFairLoop(
      NaiveNode home, IdentityHashMap<Edge, Boolean> meetsQ, int limit) {
    Lap goal = new Lap(home, Set.of());
    Set<Lap> level = Set.of(new Lap(home, home.obligations));
    Set<Lap> seen = new HashSet<>(level);
    for (int length = 0; length < limit && !level.isEmpty(); length++) {
      if (level.contains(goal)) {
        return length;
      }
      Set<Lap> next = new HashSet<>();
      for (Lap lap : level) {
        for (Edge edge : lap.node().edges) {
          if (edge.target() != null && !meetsQ.get(edge)) {
            Set<Object> putOff = new HashSet<>(lap.putOff());
            putOff.removeAll(edge.met());
            putOff.retainAll(edge.target().obligations);
            next.add(new Lap(edge.target(), putOff));
          }
        }
      }
      next.removeIf(lap -> !seen.add(lap));
      level = next;
    }
    return -1;
  }
}
