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
 * <p>Loops are written inside their node: Mermaid draws only one, and puts its label over others.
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
  private final Map<ChangeNode, List<ChangeArrow>> loops = new HashMap<>();
  private final List<ChangeArrow> links = new ArrayList<>();

  Flowchart(ChangeGraph graph, List<ChangeArrow> arrows) {
    this.graph = graph;
    for (ChangeArrow arrow : arrows) {
      ids.putIfAbsent(arrow.from(), "n" + ids.size());
      ids.putIfAbsent(arrow.to(), "n" + ids.size());
      if (arrow.from().equals(arrow.to())) {
        loops.computeIfAbsent(arrow.from(), key -> new ArrayList<>()).add(arrow);
      } else {
        links.add(arrow);
      }
    }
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
              .filter(i -> links.get(i).changeKind() == changeKind)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(","));
      if (!numbers.isEmpty()) {
        lines.add("linkStyle " + numbers + " " + STYLES.get(changeKind));
      }
      ids.keySet().stream()
          .filter(node -> changeKind(node) == changeKind && !node.state().isEmpty())
          .forEach(node -> lines.add("style " + ids.get(node) + " " + STYLES.get(changeKind)));
    }
    return "flowchart TD\n  " + String.join("\n  ", lines);
  }

  private String shape(ChangeNode node) {
    if (node.state().isEmpty()) {
      return "((\" \"))";
    }
    List<String> lines = new ArrayList<>();
    ChangeKind kind = graph.changeKind(node);
    lines.add(
        (kind == ChangeKind.REMOVED ? "no longer reached: " : prefix(kind))
            + Excerpt.of(node.state(), MAX_STATE));
    List<String> own = new ArrayList<>();
    for (ChangeArrow loop : loops.getOrDefault(node, List.of())) {
      own.add("↻ " + prefix(loop.changeKind()) + String.join(", ", loop.inputs()));
      own.addAll(effects(loop));
    }
    lines.addAll(few(own));
    return "(" + MermaidText.label(lines) + ")";
  }

  /** A node that is in both tables has changed if one of its loops has. */
  private ChangeKind changeKind(ChangeNode node) {
    ChangeKind kind = graph.changeKind(node);
    boolean loopChanged =
        loops.getOrDefault(node, List.of()).stream()
            .anyMatch(loop -> loop.changeKind() != ChangeKind.KEPT);
    return kind == ChangeKind.KEPT && loopChanged ? ChangeKind.CHANGED : kind;
  }

  private static List<String> effects(ChangeArrow arrow) {
    // Sorted by verb, so that an added effect is next to the one that it replaces.
    return arrow.changeKind() == ChangeKind.CHANGED
        ? arrow.effects().stream()
            .sorted(Comparator.comparing(effect -> effect.split("[ (]", 3)[1]))
            .toList()
        : arrow.effects();
  }

  private String link(ChangeArrow arrow) {
    List<String> lines = new ArrayList<>();
    arrow.inputs().forEach(input -> lines.add(prefix(arrow.changeKind()) + input));
    lines.addAll(effects(arrow));

    String line =
        switch (arrow.changeKind()) {
          case ADDED -> " ==>";
          case REMOVED -> " -.->";
          case KEPT, CHANGED -> " -->";
        };
    boolean plainStart = arrow.from().state().isEmpty() && arrow.changeKind() == ChangeKind.KEPT;
    String label = plainStart ? " " : "|" + label(lines) + "| ";
    return ids.get(arrow.from()) + line + label + ids.get(arrow.to());
  }

  private static String label(List<String> all) {
    return MermaidText.label(few(all));
  }

  private static List<String> few(List<String> all) {
    List<String> lines = all.stream().map(line -> Excerpt.of(line, MAX_LINE)).toList();
    return Excerpt.few(lines, MAX_LINES, more -> "and " + more + " more");
  }

  private static String prefix(ChangeKind changeKind) {
    return changeKind == ChangeKind.KEPT ? "" : changeKind.name().toLowerCase(Locale.ROOT) + ": ";
  }
}
