package dev.statecheck.cli.internal.diff;

import dev.statecheck.cli.internal.diagram.text.MermaidText;
import dev.statecheck.cli.internal.diff.ChangeGraph.Arrow;
import dev.statecheck.cli.internal.diff.ChangeGraph.Fate;
import dev.statecheck.cli.internal.diff.ChangeGraph.Node;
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
 * Arrows as a Mermaid flowchart. A word and a style of line say what colour says.
 *
 * <p>Mermaid draws only one of a node's loops. So those that changed share one link, and the others
 * are written inside the node.
 */
final class Flowchart {
  private static final int MAX_LINES = 5;
  private static final int MAX_LINE = 48;
  private static final int MAX_STATE = 90;

  /** Strokes only, so that light and dark themes both work. */
  private static final Map<Fate, String> STYLES =
      Map.of(
          Fate.ADDED, "stroke:#2da44e,stroke-width:4px",
          Fate.REMOVED, "stroke:#e5534b,stroke-width:2px,stroke-dasharray:6 4",
          Fate.CHANGED, "stroke:#d4900a,stroke-width:3px");

  private final ChangeGraph graph;
  private final Map<Node, String> ids = new LinkedHashMap<>();
  private final Map<Node, List<String>> keptLoops = new HashMap<>();
  private final List<List<Arrow>> links = new ArrayList<>();

  Flowchart(ChangeGraph graph, List<Arrow> arrows) {
    this.graph = graph;
    Map<Object, List<Arrow>> drawn = new LinkedHashMap<>();
    for (Arrow arrow : arrows) {
      ids.putIfAbsent(arrow.from(), "n" + ids.size());
      ids.putIfAbsent(arrow.to(), "n" + ids.size());
      boolean loop = arrow.from().equals(arrow.to());
      if (loop && arrow.fate() == Fate.KEPT) {
        keptLoops.put(arrow.from(), arrow.inputs());
      } else {
        drawn.computeIfAbsent(loop ? arrow.from() : arrow, key -> new ArrayList<>()).add(arrow);
      }
    }
    links.addAll(drawn.values());
  }

  String text() {
    List<String> lines = new ArrayList<>();
    for (String feature : ids.keySet().stream().map(Node::feature).distinct().toList()) {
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
    for (Fate fate : List.of(Fate.ADDED, Fate.REMOVED, Fate.CHANGED)) {
      String numbers =
          IntStream.range(0, links.size())
              .filter(i -> fate(links.get(i)) == fate)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(","));
      if (!numbers.isEmpty()) {
        lines.add("linkStyle " + numbers + " " + STYLES.get(fate));
      }
      ids.keySet().stream()
          .filter(node -> graph.fate(node) == fate && !node.state().isEmpty())
          .forEach(node -> lines.add("style " + ids.get(node) + " " + STYLES.get(fate)));
    }
    return "flowchart TD\n  " + String.join("\n  ", lines);
  }

  private String shape(Node node) {
    if (node.state().isEmpty()) {
      return "((\" \"))";
    }
    List<String> lines = new ArrayList<>();
    lines.add(prefix(graph.fate(node)) + Excerpt.of(node.state(), MAX_STATE));
    if (keptLoops.containsKey(node)) {
      lines.add(Excerpt.of("↻ " + String.join(", ", keptLoops.get(node)), MAX_LINE));
    }
    return "(" + MermaidText.label(lines) + ")";
  }

  private static Fate fate(List<Arrow> link) {
    Fate first = link.get(0).fate();
    return link.stream().allMatch(arrow -> arrow.fate() == first) ? first : Fate.CHANGED;
  }

  private String link(List<Arrow> link) {
    Arrow first = link.get(0);
    List<String> lines = new ArrayList<>();
    for (Arrow arrow : link) {
      arrow.inputs().forEach(input -> lines.add(prefix(arrow.fate()) + input));
    }
    if (link.size() == 1 && first.fate() == Fate.CHANGED) {
      // By verb, so that what came stands next to what it replaces.
      first.effects().stream()
          .sorted(Comparator.comparing(effect -> effect.split("[ (]", 3)[1]))
          .forEach(lines::add);
    } else if (link.size() == 1 && first.fate() == Fate.ADDED) {
      first.effects().forEach(effect -> lines.add(effect.substring("+ ".length())));
    }
    String line =
        switch (fate(link)) {
          case ADDED -> " ==>";
          case REMOVED -> " -.->";
          case KEPT, CHANGED -> " -->";
        };
    boolean plainStart = first.from().state().isEmpty() && first.fate() == Fate.KEPT;
    String label = plainStart ? " " : "|" + label(lines) + "| ";
    return ids.get(first.from()) + line + label + ids.get(first.to());
  }

  private static String label(List<String> all) {
    int shown = all.size() > MAX_LINES ? MAX_LINES - 1 : all.size();
    List<String> lines = new ArrayList<>();
    all.subList(0, shown).forEach(line -> lines.add(Excerpt.of(line, MAX_LINE)));
    if (shown < all.size()) {
      lines.add("and " + (all.size() - shown) + " more");
    }
    return MermaidText.label(lines);
  }

  private static String prefix(Fate fate) {
    return fate == Fate.KEPT ? "" : fate.name().toLowerCase(Locale.ROOT) + ": ";
  }
}
