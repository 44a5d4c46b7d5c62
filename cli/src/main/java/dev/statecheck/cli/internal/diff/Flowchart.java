package dev.statecheck.cli.internal.diff;

import dev.statecheck.cli.internal.command.Excerpt;
import dev.statecheck.cli.internal.diagram.text.MermaidText;
import dev.statecheck.cli.internal.diff.ChangeGraph.ChangeArrow;
import dev.statecheck.cli.internal.diff.ChangeGraph.ChangeKind;
import dev.statecheck.cli.internal.diff.ChangeGraph.ChangeNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Arrows as a Mermaid flowchart. A change shows in the label and the style of line, not only in
 * colour.
 *
 * <p>Mermaid draws only one of a node's loops. So those that changed share one link, and the others
 * are written inside the node.
 */
final class Flowchart {
  private static final int MAX_LINES = 5;
  private static final int MAX_LINE = 48;
  private static final int MAX_STATE = 90;

  /** Strokes only, so that light and dark themes both work. */
  private static final Map<ChangeKind, String> STYLES =
      Map.of(
          ChangeKind.ADDED, "stroke:#2da44e,stroke-width:4px",
          ChangeKind.REMOVED, "stroke:#e5534b,stroke-width:2px,stroke-dasharray:6 4",
          ChangeKind.CHANGED, "stroke:#d4900a,stroke-width:3px");

  private final ChangeGraph graph;
  private final Map<ChangeNode, String> ids = new LinkedHashMap<>();
  private final Map<ChangeNode, List<String>> keptLoops = new HashMap<>();
  private final List<List<ChangeArrow>> links = new ArrayList<>();

  Flowchart(ChangeGraph graph, List<ChangeArrow> arrows) {
    this.graph = graph;
    Map<Object, List<ChangeArrow>> drawn = new LinkedHashMap<>();
    for (ChangeArrow arrow : arrows) {
      ids.putIfAbsent(arrow.from(), "n" + ids.size());
      ids.putIfAbsent(arrow.to(), "n" + ids.size());
      boolean loop = arrow.from().equals(arrow.to());
      if (loop && arrow.changeKind() == ChangeKind.KEPT) {
        keptLoops.put(arrow.from(), arrow.inputs());
      } else {
        drawn.computeIfAbsent(loop ? arrow.from() : arrow, key -> new ArrayList<>()).add(arrow);
      }
    }
    links.addAll(drawn.values());
  }

  String text() {
    List<String> lines = new ArrayList<>();
    for (String feature : ids.keySet().stream().map(ChangeNode::feature).distinct().toList()) {
      List<String> nodes =
          ids.keySet().stream()
              .filter(node -> node.feature().equals(feature))
              .map(node -> ids.get(node) + shape(node))
              .toList();
      if (feature.isEmpty()) {
        lines.addAll(nodes);
      } else {
        lines.add("subgraph f" + lines.size() + "[" + label(List.of(feature)) + "]");
        lines.add("  direction TB");
        nodes.forEach(node -> lines.add("  " + node));
        lines.add("end");
      }
    }
    links.forEach(link -> lines.add(link(link)));
    for (ChangeKind changeKind :
        List.of(ChangeKind.ADDED, ChangeKind.REMOVED, ChangeKind.CHANGED)) {
      String numbers =
          IntStream.range(0, links.size())
              .filter(i -> changeKind(links.get(i)) == changeKind)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(","));
      if (!numbers.isEmpty()) {
        lines.add("linkStyle " + numbers + " " + STYLES.get(changeKind));
      }
      ids.keySet().stream()
          .filter(node -> graph.changeKind(node) == changeKind && !node.state().isEmpty())
          .forEach(node -> lines.add("style " + ids.get(node) + " " + STYLES.get(changeKind)));
    }
    return "flowchart TD\n  " + String.join("\n  ", lines);
  }

  private String shape(ChangeNode node) {
    if (node.state().isEmpty()) {
      return "((\" \"))";
    }
    List<String> lines = new ArrayList<>();
    lines.add(prefix(graph.changeKind(node)) + Excerpt.of(node.state(), MAX_STATE));
    if (keptLoops.containsKey(node)) {
      lines.add(Excerpt.of("↻ " + String.join(", ", keptLoops.get(node)), MAX_LINE));
    }
    return "(" + MermaidText.label(lines) + ")";
  }

  private static ChangeKind changeKind(List<ChangeArrow> link) {
    ChangeKind first = link.get(0).changeKind();
    return link.stream().allMatch(arrow -> arrow.changeKind() == first)
        ? first
        : ChangeKind.CHANGED;
  }

  private String link(List<ChangeArrow> link) {
    ChangeArrow first = link.get(0);
    List<String> lines = new ArrayList<>();
    for (ChangeArrow arrow : link) {
      arrow.inputs().forEach(input -> lines.add(prefix(arrow.changeKind()) + input));
    }
    if (link.size() == 1 && first.changeKind() == ChangeKind.CHANGED) {
      // Sorted by verb, so that an added effect is next to the one that it replaces.
      first.effects().stream()
          .sorted(Comparator.comparing(effect -> effect.split("[ (]", 3)[1]))
          .forEach(lines::add);
    } else if (link.size() == 1 && first.changeKind() == ChangeKind.ADDED) {
      first.effects().forEach(effect -> lines.add(effect.substring("+ ".length())));
    }
    String line =
        switch (changeKind(link)) {
          case ADDED -> " ==>";
          case REMOVED -> " -.->";
          case KEPT, CHANGED -> " -->";
        };
    boolean plainStart = first.from().state().isEmpty() && first.changeKind() == ChangeKind.KEPT;
    String label = plainStart ? " " : "|" + label(lines) + "| ";
    return ids.get(first.from()) + line + label + ids.get(first.to());
  }

  private static String label(List<String> all) {
    List<String> lines = all.stream().map(line -> Excerpt.of(line, MAX_LINE)).toList();
    return MermaidText.label(Excerpt.few(lines, MAX_LINES, more -> "and " + more + " more"));
  }

  private static String prefix(ChangeKind changeKind) {
    return changeKind == ChangeKind.KEPT ? "" : changeKind.name().toLowerCase(Locale.ROOT) + ": ";
  }
}
