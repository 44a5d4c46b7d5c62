package dev.statecheck.cli.internal.diff;

import dev.statecheck.checker.internal.table.TableDiff;
import dev.statecheck.checker.internal.values.Text;
import dev.statecheck.cli.internal.diagram.text.MermaidText;
import dev.statecheck.cli.internal.diff.ChangeGraph.Arrow;
import dev.statecheck.cli.internal.diff.ChangeGraph.Fate;
import dev.statecheck.cli.internal.diff.ChangeGraph.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A diff as a Mermaid flowchart. A word and a style of line say what colour says. */
final class ChangeDiagram {
  /** Far below Mermaid's own limit, but more than this cannot be taken in at a glance. */
  static final int MAX_ARROWS = 60;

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
  private final List<Arrow> all;

  ChangeDiagram(TableDiff diff) {
    this.graph = new ChangeGraph(diff);
    this.all = graph.arrows();
  }

  /** Markdown with at most {@code most} arrows; empty if no arrow changed. */
  String render(int most) {
    if (all.isEmpty()) {
      return "";
    } else if (most == 0) {
      return "To fit, this leaves out the diagram.\n\n";
    }
    List<Arrow> shown = all.size() <= most ? all : neighbourhood(most);
    String chart = chart(shown);
    if (chart.length() >= MermaidText.MAX_CHARACTERS) {
      return render(shown.size() / 2);
    }
    String block = Markdown.block("mermaid", chart) + "\n";
    if (shown.size() == all.size()) {
      return block;
    }
    long hidden = changed(all).count() - changed(shown).count();
    return block
        + "To fit, the diagram shows only the neighbourhood of the change: %s of %s%s.\n\n"
            .formatted(
                Text.number(shown.size()),
                Text.count(all.size(), "arrow"),
                hidden == 0 ? "" : ", without " + Text.number(hidden) + " of those that changed");
  }

  private static Stream<Arrow> changed(List<Arrow> arrows) {
    return arrows.stream().filter(arrow -> arrow.fate() != Fate.KEPT);
  }

  /** The arrows that changed, then those that touch them, the ones between their nodes first. */
  private List<Arrow> neighbourhood(int most) {
    Set<Arrow> chosen = changed(all).limit(most).collect(Collectors.toCollection(HashSet::new));
    Set<Node> near = new HashSet<>();
    chosen.forEach(arrow -> near.addAll(List.of(arrow.from(), arrow.to())));
    all.stream()
        .filter(arrow -> arrow.fate() == Fate.KEPT)
        .filter(arrow -> near.contains(arrow.from()) || near.contains(arrow.to()))
        .sorted(Comparator.comparing(a -> !(near.contains(a.from()) && near.contains(a.to()))))
        .limit(Math.max(0, most / 3 - chosen.size()))
        .forEach(chosen::add);
    return all.stream().filter(chosen::contains).toList();
  }

  /** Mermaid lays nodes out in the order in which it meets them, so follow them from the start. */
  private static List<Arrow> fromTheStart(List<Arrow> arrows) {
    Set<Arrow> ordered = new LinkedHashSet<>();
    for (Arrow first : arrows) {
      ArrayDeque<Node> queue = new ArrayDeque<>(List.of(first.from()));
      while (!queue.isEmpty()) {
        Node node = queue.remove();
        arrows.stream()
            .filter(arrow -> arrow.from().equals(node) && ordered.add(arrow))
            .forEach(arrow -> queue.add(arrow.to()));
      }
    }
    return List.copyOf(ordered);
  }

  private String chart(List<Arrow> shown) {
    List<Arrow> arrows = fromTheStart(shown);
    Map<Node, String> ids = new LinkedHashMap<>();
    for (Arrow arrow : arrows) {
      ids.putIfAbsent(arrow.from(), "n" + ids.size());
      ids.putIfAbsent(arrow.to(), "n" + ids.size());
    }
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
        String title = MermaidText.label(List.of(Excerpt.of(feature, MAX_LINE)));
        lines.add("subgraph f" + lines.size() + "[" + title + "]");
        nodes.forEach(node -> lines.add("  " + node));
        lines.add("end");
      }
    }
    arrows.forEach(arrow -> lines.add(ids.get(arrow.from()) + link(arrow) + ids.get(arrow.to())));
    for (Fate fate : List.of(Fate.ADDED, Fate.REMOVED, Fate.CHANGED)) {
      String links =
          IntStream.range(0, arrows.size())
              .filter(i -> arrows.get(i).fate() == fate)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(","));
      if (!links.isEmpty()) {
        lines.add("linkStyle " + links + " " + STYLES.get(fate));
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
    String label = prefix(graph.fate(node)) + Excerpt.of(node.state(), MAX_STATE);
    return "(" + MermaidText.label(List.of(label)) + ")";
  }

  private static String link(Arrow arrow) {
    List<String> lines = new ArrayList<>();
    arrow.inputs().forEach(input -> lines.add(prefix(arrow.fate()) + input));
    if (arrow.fate() == Fate.CHANGED) {
      // So that what came stands next to what it replaces.
      arrow.effects().stream()
          .sorted(Comparator.comparing(effect -> effect.split("[ (]", 4)[1]))
          .forEach(lines::add);
    } else if (arrow.fate() == Fate.ADDED) {
      arrow.effects().forEach(effect -> lines.add(effect.substring("+ ".length())));
    }
    if (lines.size() > MAX_LINES) {
      int more = lines.size() - MAX_LINES + 1;
      lines.subList(MAX_LINES - 1, lines.size()).clear();
      lines.add("and " + more + " more");
    }
    lines.replaceAll(line -> Excerpt.of(line.endsWith(": ") ? line + "start" : line, MAX_LINE));
    String line =
        switch (arrow.fate()) {
          case ADDED -> " ==>";
          case REMOVED -> " -.->";
          case KEPT, CHANGED -> " -->";
        };
    return line + (lines.equals(List.of("")) ? " " : "|" + MermaidText.label(lines) + "| ");
  }

  private static String prefix(Fate fate) {
    return fate == Fate.KEPT ? "" : fate.name().toLowerCase(Locale.ROOT) + ": ";
  }
}
