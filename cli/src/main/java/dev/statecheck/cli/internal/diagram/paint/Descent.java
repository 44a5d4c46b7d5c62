package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.picture.Diagram;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Orders nodes by their distance from a start. An arrow to an earlier one points upwards. */
final class Descent {
  private final Map<String, Integer> order = new HashMap<>();

  Descent(Diagram diagram) {
    Map<String, List<Diagram.Arrow>> leaving =
        diagram.arrows().stream().collect(Collectors.groupingBy(Diagram.Arrow::from));
    for (Diagram.Node root : diagram.nodes()) {
      ArrayDeque<String> queue = new ArrayDeque<>(List.of(root.id()));
      while (!queue.isEmpty()) {
        String node = queue.remove();
        if (order.putIfAbsent(node, order.size()) == null) {
          leaving.getOrDefault(node, List.of()).forEach(arrow -> queue.add(arrow.to()));
        }
      }
    }
  }

  int of(String node) {
    return order.getOrDefault(node, 0);
  }

  boolean goesDown(Diagram.Arrow arrow) {
    return of(arrow.from()) < of(arrow.to());
  }
}
