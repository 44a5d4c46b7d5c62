package dev.statecheck.checker.internal.tools.conformance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** A shortest route to each position that driving can reach, in order of length. */
final class ShortestRoutes {
  record Stop(PossibleNodes position, List<DrivenAction> route) {}

  private final Map<List<Integer>, Stop> stops = new LinkedHashMap<>();

  /** It stops early, with only some of the positions, once {@code late} holds. */
  ShortestRoutes(ObservableGraph expectations, BooleanSupplier late) {
    ArrayDeque<Stop> waiting = new ArrayDeque<>();
    expectations.starts().forEach(start -> waiting.add(new Stop(start, List.of())));
    while (!waiting.isEmpty() && !late.getAsBoolean()) {
      Stop stop = waiting.remove();
      if (stops.putIfAbsent(stop.position.nodes(), stop) == null) {
        expectations
            .from(stop.position)
            .forEach(
                (stimulus, move) ->
                    move.outcomes().stream()
                        .filter(next -> !stops.containsKey(next.nodes()))
                        .forEach(next -> waiting.add(new Stop(next, then(stop.route, stimulus)))));
      }
    }
  }

  List<Stop> all() {
    return List.copyOf(stops.values());
  }

  List<DrivenAction> to(PossibleNodes position) {
    return Objects.requireNonNull(stops.get(position.nodes())).route;
  }

  static List<DrivenAction> then(List<DrivenAction> route, DrivenAction next) {
    List<DrivenAction> longer = new ArrayList<>(route);
    longer.add(next);
    return longer;
  }
}
