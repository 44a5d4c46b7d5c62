package dev.statecheck.checker.internal.tools.conformance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** A shortest route to each position that driving can reach, in order of length. */
final class ShortestRoutes {
  record RouteTo(PossibleNodes position, List<DrivenAction> route) {
    static List<RouteTo> starts(ObservableGraph observable) {
      return observable.starts().stream().map(start -> new RouteTo(start, List.of())).toList();
    }

    List<DrivenAction> then(DrivenAction next) {
      List<DrivenAction> longer = new ArrayList<>(route);
      longer.add(next);
      return longer;
    }

    /** Those that are one action longer, and end where {@code wanted}. */
    List<RouteTo> longer(ObservableGraph observable, Predicate<PossibleNodes> wanted) {
      List<RouteTo> longer = new ArrayList<>();
      for (var choice : observable.from(position).entrySet()) {
        choice.getValue().outcomes().stream()
            .filter(wanted)
            .forEach(next -> longer.add(new RouteTo(next, then(choice.getKey()))));
      }
      return longer;
    }
  }

  private final Map<List<Integer>, RouteTo> byNodes = new LinkedHashMap<>();

  /** It stops early, with only some of the positions, once {@code late} holds. */
  ShortestRoutes(ObservableGraph observable, BooleanSupplier late) {
    ArrayDeque<RouteTo> waiting = new ArrayDeque<>(RouteTo.starts(observable));
    while (!waiting.isEmpty() && !late.getAsBoolean()) {
      RouteTo routeTo = waiting.remove();
      if (byNodes.putIfAbsent(routeTo.position.nodes(), routeTo) == null) {
        waiting.addAll(routeTo.longer(observable, next -> !byNodes.containsKey(next.nodes())));
      }
    }
  }

  List<RouteTo> all() {
    return List.copyOf(byNodes.values());
  }

  RouteTo to(PossibleNodes position) {
    return Objects.requireNonNull(byNodes.get(position.nodes()));
  }
}
