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
  record RouteTo(PossibleNodes position, List<DrivenAction> route) {}

  private final Map<List<Integer>, RouteTo> byNodes = new LinkedHashMap<>();

  /** It stops early, with only some of the positions, once {@code late} holds. */
  ShortestRoutes(ObservableGraph observable, BooleanSupplier late) {
    ArrayDeque<RouteTo> waiting = new ArrayDeque<>();
    observable.starts().forEach(start -> waiting.add(new RouteTo(start, List.of())));
    while (!waiting.isEmpty() && !late.getAsBoolean()) {
      RouteTo routeTo = waiting.remove();
      if (byNodes.putIfAbsent(routeTo.position.nodes(), routeTo) == null) {
        observable
            .from(routeTo.position)
            .forEach(
                (driven, choice) ->
                    choice.outcomes().stream()
                        .filter(next -> !byNodes.containsKey(next.nodes()))
                        .forEach(
                            next -> waiting.add(new RouteTo(next, then(routeTo.route, driven)))));
      }
    }
  }

  List<RouteTo> all() {
    return List.copyOf(byNodes.values());
  }

  List<DrivenAction> to(PossibleNodes position) {
    return Objects.requireNonNull(byNodes.get(position.nodes())).route;
  }

  static List<DrivenAction> then(List<DrivenAction> route, DrivenAction next) {
    List<DrivenAction> longer = new ArrayList<>(route);
    longer.add(next);
    return longer;
  }
}
