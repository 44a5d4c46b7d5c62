package dev.statecheck.cli.internal.diff;

import dev.statecheck.checker.internal.tools.change.ChangeSummary;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.Markdown;
import dev.statecheck.cli.internal.diagram.text.MermaidText;
import dev.statecheck.cli.internal.diff.ChangeGraph.ChangeArrow;
import dev.statecheck.cli.internal.diff.ChangeGraph.ChangeKind;
import dev.statecheck.cli.internal.diff.ChangeGraph.ChangeNode;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses how much of a diff is drawn, and says what is left out. */
final class ChangeDiagram {
  /** Far below Mermaid's own limit, but more than this cannot be taken in at a glance. */
  static final int MAX_ARROWS = 60;

  /** For a feature that the reviewer knows already. */
  static final int ARROWS_OF_A_CHANGE = 10;

  private final ChangeGraph graph;
  private final List<ChangeArrow> all;

  ChangeDiagram(ChangeSummary diff) {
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
    List<ChangeArrow> shown = all.size() <= most ? all : neighbourhood(most);
    String chart = new Flowchart(graph, fromTheStart(shown)).text();
    if (chart.length() >= MermaidText.MAX_CHARACTERS) {
      return render(shown.size() / 2);
    }
    String block = Markdown.block("mermaid", chart) + "\n";
    if (shown.size() == all.size()) {
      return block;
    }
    long hidden = changed(all).count() - changed(shown).count();
    return block
        + "The diagram shows only the neighbourhood of the change: %s of %s%s.\n\n"
            .formatted(
                Text.number(shown.size()),
                Text.count(all.size(), "arrow"),
                hidden == 0 ? "" : ", without " + Text.number(hidden) + " of those that changed");
  }

  private static Stream<ChangeArrow> changed(List<ChangeArrow> arrows) {
    return arrows.stream().filter(arrow -> arrow.changeKind() != ChangeKind.KEPT);
  }

  /**
   * The arrows that changed, then those between their nodes, then those that touch their sources.
   */
  private List<ChangeArrow> neighbourhood(int most) {
    // The arrows beyond a state that is no longer reached would crowd out the cause.
    boolean anyRanked = all.stream().anyMatch(ChangeArrow::isRanked);
    Set<ChangeArrow> chosen =
        changed(all)
            .filter(arrow -> arrow.isRanked() || !anyRanked)
            .sorted(Comparator.comparing(ChangeArrow::rank))
            .limit(most)
            .collect(Collectors.toCollection(HashSet::new));

    Set<ChangeNode> near = new HashSet<>();
    chosen.forEach(arrow -> near.addAll(List.of(arrow.from(), arrow.to())));
    Set<ChangeNode> sources = chosen.stream().map(ChangeArrow::from).collect(Collectors.toSet());
    all.stream()
        .filter(arrow -> arrow.changeKind() == ChangeKind.KEPT)
        .filter(
            arrow ->
                sources.contains(arrow.from())
                    || sources.contains(arrow.to())
                    || near.containsAll(List.of(arrow.from(), arrow.to())))
        .sorted(Comparator.comparing(a -> !(near.contains(a.from()) && near.contains(a.to()))))
        .limit(Math.max(0, Math.min(most, ARROWS_OF_A_CHANGE) - chosen.size()))
        .forEach(chosen::add);
    return all.stream().filter(chosen::contains).toList();
  }

  /** Mermaid lays nodes out in the order in which it meets them, so follow them from the start. */
  private static List<ChangeArrow> fromTheStart(List<ChangeArrow> arrows) {
    Set<ChangeArrow> ordered = new LinkedHashSet<>();
    for (ChangeArrow first : arrows) {
      ArrayDeque<ChangeNode> queue = new ArrayDeque<>(List.of(first.from()));
      while (!queue.isEmpty()) {
        ChangeNode node = queue.remove();
        arrows.stream()
            .filter(arrow -> arrow.from().equals(node) && ordered.add(arrow))
            .forEach(arrow -> queue.add(arrow.to()));
      }
    }
    return List.copyOf(ordered);
  }
}
