package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.picture.Diagram;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides which arrows point upwards: those that are on a cycle and lead towards the start. */
final class UpwardArrows {
  private final Diagram diagram;
  private final Map<String, List<Diagram.Arrow>> leaving;
  private final Map<String, Set<String>> reachable = new HashMap<>();
  private final Map<String, Integer> order = new HashMap<>();

  UpwardArrows(Diagram diagram) {
    this.diagram = diagram;
    leaving = diagram.leaving();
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

  /** The node that an arrow starts at or beside: a group's last, or its first if it leads up. */
  String tail(Diagram.Arrow arrow) {
    if (!diagram.isGroup(arrow.from())) {
      return arrow.from();
    }
    List<String> nodes =
        diagram.nodesWithin(arrow.from()).stream()
            .sorted(
                Comparator.comparing(
                        (Diagram.Node node) ->
                            !node.look().isGreyed() && node.look() != Diagram.Look.ANY)
                    .thenComparing(node -> of(node.id())))
            .map(Diagram.Node::id)
            .toList();
    String last = nodes.get(nodes.size() - 1);
    return goesDown(last, arrow.to())
        ? last
        : Collections.min(nodes, Comparator.comparing(this::of));
  }

  boolean goesDown(Diagram.Arrow arrow) {
    return goesDown(tail(arrow), arrow.to());
  }

  private boolean goesDown(String tail, String head) {
    return of(tail) < of(head) || !from(head).contains(tail);
  }
}
