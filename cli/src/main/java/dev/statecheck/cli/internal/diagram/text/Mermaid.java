package dev.statecheck.cli.internal.diagram.text;

import dev.statecheck.cli.internal.diagram.picture.Caption;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Picture;
import dev.statecheck.cli.internal.diagram.picture.Sequence;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes Mermaid. States make a flowchart, because its state diagram cannot style an edge. */
public final class Mermaid {
  private final StringBuilder out = new StringBuilder();

  private Mermaid() {}

  public static String write(Picture picture) {
    Mermaid writer = new Mermaid();
    if (picture instanceof Diagram diagram) {
      writer.flowchart(diagram.withLoopsListed());
    } else {
      writer.sequence((Sequence) picture);
    }
    return writer.out.toString();
  }

  /** Whether Mermaid, with its default limits, will show {@code text}, which draws the picture. */
  public static boolean fits(Picture picture, String text) {
    return text.length() <= MermaidText.MAX_CHARACTERS
        && !(picture instanceof Diagram diagram
            && diagram.withLoopsListed().arrows().size() > MermaidText.MAX_EDGES);
  }

  private void flowchart(Diagram diagram) {
    line(0, "flowchart TB");
    caption(diagram.caption());
    contents(diagram, Diagram.TOP, 1);
    List<Diagram.Arrow> arrows = diagram.arrows();
    for (Diagram.Arrow arrow : arrows) {
      String link = arrow.stroke() == Stroke.SOLID ? " -->" : " -.->";
      String label = arrow.lines().isEmpty() ? "" : "|" + label(arrow.lines()) + "|";
      line(1, arrow.from() + link + label + " " + arrow.to());
    }
    String marked =
        IntStream.range(0, arrows.size())
            .filter(index -> arrows.get(index).marked())
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(","));
    if (!marked.isEmpty()) {
      line(1, "linkStyle " + marked + " stroke:#d1242f,stroke-width:3px");
    }
    style(
        diagram,
        node -> node.look().isGreyed(),
        "greyed",
        "fill:#f3f4f6,stroke:#9ca3af,color:#6b7280,stroke-dasharray:4 3");
    style(diagram, Diagram.Node::isFaulty, "faulty", "fill:#ffebe9,stroke:#d1242f,color:#1f2328");
  }

  /** A clean verdict needs no room in the picture; anything else must be seen. */
  private void caption(Caption caption) {
    if (caption.verdict().tone() == Tone.GOOD && caption.remarks().isEmpty()) {
      line(1, "%% " + MermaidText.escape(caption.lines().get(0).text()));
    } else {
      line(1, "caption[" + label(caption.lines()) + "]");
      line(1, "style caption fill:none,stroke:none");
    }
  }

  private void contents(Diagram diagram, String group, int depth) {
    List<Diagram.Node> nodes = new ArrayList<>(diagram.nodesIn(group));
    if (diagram.arrows().stream().anyMatch(arrow -> arrow.from().equals(group))) {
      // Mermaid lays out a subgraph's arrows from the node named first: best the lowest state.
      Collections.reverse(nodes);
      nodes.sort(
          Comparator.comparing(node -> node.look() == Diagram.Look.ANY || node.look().isGreyed()));
    }
    for (Diagram.Node node : nodes) {
      String shape =
          switch (node.look()) {
            case START -> "((%s))";
            case FINAL -> "[[%s]]";
            case ANY -> "([%s])";
            default -> "(%s)";
          };
      line(depth, node.id() + shape.formatted(label(node.lines())));
    }
    for (Diagram.Group inner : diagram.groupsIn(group)) {
      // Mermaid leaves room for one line of a subgraph's title, so the others go into a node.
      List<Line> lines = inner.lines();
      line(depth, "subgraph " + inner.id() + "[" + label(lines.subList(0, 1)) + "]");
      line(depth + 1, "direction TB");
      contents(diagram, inner.id(), depth + 1);
      if (lines.size() > 1) {
        line(depth + 1, inner.id() + "_note[" + label(lines.subList(1, lines.size())) + "]");
        line(depth + 1, "style " + inner.id() + "_note fill:none,stroke:none");
      }
      line(depth, "end");
    }
  }

  private void style(Diagram diagram, Predicate<Diagram.Node> wanted, String name, String css) {
    List<String> ids = diagram.nodes().stream().filter(wanted).map(Diagram.Node::id).toList();
    if (!ids.isEmpty()) {
      line(1, "classDef " + name + " " + css);
      line(1, "class " + String.join(",", ids) + " " + name);
    }
  }

  private static String label(List<Line> lines) {
    return lines.isEmpty()
        ? MermaidText.label(List.of())
        : lines.stream().map(Mermaid::styled).collect(Collectors.joining("<br>", "\"", "\""));
  }

  private static String styled(Line line) {
    String text = MermaidText.escape(line.text());
    return switch (line.tone()) {
      case TITLE, ACTION -> "<b>" + text + "</b>";
      case REPLY -> "<i>" + text + "</i>";
      default -> text;
    };
  }

  private void sequence(Sequence sequence) {
    line(0, "sequenceDiagram");
    line(1, "%% " + MermaidText.escape(sequence.caption().lines().get(0).text()));
    for (int index = 0; index < sequence.participants().size(); index++) {
      String name = MermaidText.escape(sequence.participants().get(index));
      line(1, "participant p" + index + " as " + name);
    }
    int depth = 1;
    for (int index = 0; index < sequence.events().size(); index++) {
      if (depth > 1 && index == sequence.events().size() - 1) {
        line(--depth, "end");
      }
      Sequence.Event event = sequence.events().get(index);
      if (event instanceof Sequence.Message sent) {
        String arrow = (sent.stroke() == Stroke.SOLID ? "-" : "--") + (sent.lost() ? "x" : ">>");
        String text = MermaidText.escape(sent.label().text());
        line(depth, "p" + sent.from() + arrow + "p" + sent.to() + ": " + text);
      } else if (event instanceof Sequence.Note note) {
        String over = "p" + note.first() + (note.last() == note.first() ? "" : ",p" + note.last());
        line(depth, "Note over " + over + ": " + MermaidText.escape(note.label().text()));
      } else {
        line(depth++, "loop " + Sequence.Loop.LABEL);
      }
    }
  }

  private void line(int depth, String text) {
    out.append("  ".repeat(depth)).append(text).append('\n');
  }
}
