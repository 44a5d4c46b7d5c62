package dev.statecheck.cli.internal.diagram.picture;

import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.Excerpt;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Cuts down a diagram that would take minutes to lay out, and that nobody could then follow. */
public final class Abridgement {
  private static final int MAX_ARROWS = 400;
  private static final int MAX_NODES = 400;
  private static final int MAX_LINES = 4_000;

  /** How many nodes are kept near each start. */
  private static final int NEAREST = 30;

  /** How many more are kept for their findings, and how many arrows for a counterexample. */
  private static final int MAX_MARKED = 60;

  private static final int MAX_BRANCHES = 4;
  private static final int MAX_LABEL_LINES = 8;

  private final Diagram whole;
  private final Map<String, List<Diagram.Arrow>> leaving;
  private final Set<String> nodes = new HashSet<>();
  private final Set<String> arrows = new HashSet<>();
  private final Diagram part;

  /** Empty if the picture can be drawn whole. */
  public static Optional<Abridgement> of(Picture picture) {
    return picture instanceof Diagram diagram
            && (diagram.nodes().size() > MAX_NODES
                || diagram.arrows().stream().filter(arrow -> !arrow.isLoop()).count() > MAX_ARROWS
                || diagram.arrows().stream().mapToInt(arrow -> arrow.lines().size()).sum()
                    > MAX_LINES)
        ? Optional.of(new Abridgement(diagram))
        : Optional.empty();
  }

  private Abridgement(Diagram whole) {
    this.whole = whole;
    this.leaving = whole.leaving();
    List<Diagram.Node> starts =
        whole.nodes().stream().filter(node -> node.look() == Diagram.Look.START).toList();
    (starts.isEmpty() ? whole.nodes().subList(0, 1) : starts)
        .stream().limit(MAX_NODES / NEAREST).forEach(this::keepNear);
    whole.nodes().stream()
        .filter(Diagram.Node::isFaulty)
        .limit(MAX_MARKED)
        .forEach(node -> nodes.add(node.id()));
    whole.arrows().stream().filter(Diagram.Arrow::marked).limit(MAX_MARKED).forEach(this::keep);
    List<Diagram.Group> groups =
        whole.groups().stream()
            .filter(
                group ->
                    whole.nodesWithin(group.id()).stream()
                        .anyMatch(node -> nodes.contains(node.id())))
            .toList();
    part =
        new Diagram(
            whole.caption().with(List.of(Line.of(Tone.DOUBT, remark()))),
            groups,
            whole.nodes().stream()
                .filter(node -> nodes.contains(node.id()))
                .map(this::withRest)
                .toList(),
            whole.arrows().stream()
                .filter(arrow -> arrows.contains(arrow.id()))
                .map(Abridgement::shortened)
                .toList(),
            whole.legend());
  }

  /** A tree of nodes near the start, each with one arrow that leads to it. */
  private void keepNear(Diagram.Node start) {
    List<String> found = new ArrayList<>(List.of(start.id()));
    nodes.add(start.id());
    for (int i = 0; i < found.size(); i++) {
      int most = Math.min(NEAREST, found.size() + MAX_BRANCHES);
      for (Diagram.Arrow arrow : leaving.getOrDefault(found.get(i), List.of())) {
        if (found.size() < most && !nodes.contains(arrow.to())) {
          found.add(arrow.to());
          keep(arrow);
        }
      }
    }
  }

  private void keep(Diagram.Arrow arrow) {
    arrows.add(arrow.id());
    nodes.add(arrow.to());
    List<Diagram.Node> within = whole.nodesWithin(arrow.from());
    if (within.stream().noneMatch(node -> nodes.contains(node.id()))) {
      nodes.add(within.isEmpty() ? arrow.from() : within.get(0).id());
    }
  }

  private Diagram.Node withRest(Diagram.Node node) {
    long rest =
        leaving.getOrDefault(node.id(), List.of()).stream()
            .filter(arrow -> !arrows.contains(arrow.id()))
            .count();
    List<Line> lines = new ArrayList<>(node.lines());
    if (rest > 0 && node.look() != Diagram.Look.START) {
      lines.add(Line.of(Tone.DOUBT, Text.count(rest, "more arrow")));
    }
    return new Diagram.Node(node.id(), node.group(), node.look(), lines);
  }

  private static Diagram.Arrow shortened(Diagram.Arrow arrow) {
    List<Line> lines =
        Excerpt.few(
            arrow.lines(),
            MAX_LABEL_LINES,
            more -> Line.of(Tone.DOUBT, Text.count(more, "more line")));
    return new Diagram.Arrow(
        arrow.id(), arrow.from(), arrow.to(), arrow.stroke(), lines, arrow.marked());
  }

  /** Its caption has the {@link #remark}. */
  public Diagram part() {
    return part;
  }

  public String remark() {
    return "Too large to draw whole (the limits are %d boxes, %d arrows and %s lines of labels). This is %d of its %s boxes and %d of its %s arrows, near the start. `diagram --format dot` has them all."
        .formatted(
            MAX_NODES,
            MAX_ARROWS,
            Text.number(MAX_LINES),
            nodes.size(),
            Text.number(whole.nodes().size()),
            arrows.size(),
            Text.number(whole.arrows().size()));
  }
}
