package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.picture.Diagram;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides which arrows point upwards: those that are on a cycle and lead towards the start. */
final class UpwardArrows {
  private final Map<String, List<Diagram.Arrow>> leaving;
  private final Map<String, Set<String>> reachable = new HashMap<>();
  private final Map<String, Integer> order = new HashMap<>();

  UpwardArrows(Diagram diagram) {
    leaving = diagram.arrows().stream().collect(Collectors.groupingBy(Diagram.Arrow::from));
    for (Diagram.Node root : diagram.nodes()) {
      from(root.id()).forEach(node -> order.putIfAbsent(node, order.size()));
    }
  }

  /** The nodes that can be reached, the nearest first. */
  private Set<String> from(String root) {
    return reachable.computeIfAbsent(
        root,
        key -> {
          Set<String> found = new LinkedHashSet<>();
          ArrayDeque<String> queue = new ArrayDeque<>(List.of(root));
          while (!queue.isEmpty()) {
            String node = queue.remove();
            if (found.add(node)) {
              leaving.getOrDefault(node, List.of()).forEach(arrow -> queue.add(arrow.to()));
            }
          }
          return found;
        });
  }

  /** Lower for a node that is nearer the start. */
  int of(String node) {
    return order.getOrDefault(node, 0);
  }

  boolean goesDown(Diagram.Arrow arrow) {
    return of(arrow.from()) < of(arrow.to()) || !from(arrow.to()).contains(arrow.from());
  }
}
