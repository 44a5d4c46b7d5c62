package dev.statecheck.cli.internal.diagram.text;

import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Picture;
import dev.statecheck.cli.internal.diagram.picture.Sequence;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes PlantUML. */
public final class PlantUml {
  /** Each match is one character that its preprocessor, parser or markup could act on. */
  private static final Pattern ACTIVE =
      Pattern.compile(
          String.join(
              "|",
              "[^\\p{L}\\p{M}\\p{N} ,.()\\[\\]/=+?:_…→·×≠≤≥↻-]",
              "([/_.=:\\[\\]-])(?=\\1)",
              "^[ =\\[]| $"));

  private final StringBuilder out = new StringBuilder();

  private PlantUml() {}

  public static String write(Picture picture) {
    PlantUml writer = new PlantUml();
    writer.line(0, "@startuml");
    writer.line(0, "title " + escape(picture.caption().lines().get(0).text()));
    if (picture instanceof Diagram diagram) {
      writer.states(diagram.withLoopsListed());
    } else {
      writer.sequence((Sequence) picture);
    }
    writer.line(0, "@enduml");
    return writer.out.toString();
  }

  static String escape(String text) {
    return ACTIVE
        .matcher(Text.oneLine(text))
        .replaceAll(found -> String.format(Locale.ROOT, "<U+%04X>", found.group().codePointAt(0)))
        // PlantUML would write ]]> into its SVG as it is, so a word joiner parts it.
        .replace("]<U+003E>", "]<U+2060><U+003E>");
  }

  private void states(Diagram diagram) {
    line(0, "hide empty description");
    contents(diagram, Diagram.TOP, 0);
    for (Diagram.Arrow arrow : diagram.arrows()) {
      List<String> style = new ArrayList<>();
      if (arrow.marked()) {
        style.add("#D1242F");
      }
      if (arrow.stroke() != Stroke.SOLID) {
        style.add(arrow.stroke().name().toLowerCase(Locale.ROOT));
      }
      if (arrow.marked()) {
        style.add("thickness=3");
      }
      String link = style.isEmpty() ? " --> " : " -[" + String.join(",", style) + "]-> ";
      String label = arrow.lines().isEmpty() ? "" : " : " + label(arrow.lines());
      line(0, arrow.from() + link + arrow.to() + label);
    }
    if (!diagram.caption().remarks().isEmpty()) {
      line(0, "caption " + label(diagram.caption().remarks()));
    }
  }

  private void contents(Diagram diagram, String group, int depth) {
    for (Diagram.Node node : diagram.nodesIn(group)) {
      if (node.look() == Diagram.Look.START) {
        line(depth, "state " + node.id() + " <<start>>");
      } else {
        line(depth, declaration(node.id(), node.lines()) + colours(node));
        describe(depth, node.id(), node.lines());
        if (node.look() == Diagram.Look.FINAL) {
          line(depth, node.id() + " --> [*]");
        }
      }
    }
    for (Diagram.Group inner : diagram.groupsIn(group)) {
      line(depth, declaration(inner.id(), inner.lines()) + " {");
      contents(diagram, inner.id(), depth + 1);
      line(depth, "}");
      describe(depth, inner.id(), inner.lines());
    }
  }

  private static String declaration(String id, List<Line> lines) {
    return "state \"" + escape(lines.get(0).text()) + "\" as " + id;
  }

  private static String colours(Diagram.Node node) {
    if (node.look() == Diagram.Look.ANY) {
      return " #FFFFFF;line:6B7280";
    }
    if (node.look().isGreyed()) {
      return " #F3F4F6;line:9CA3AF;line.dashed;text:6B7280";
    }
    return node.isFaulty() ? " #FFEBE9;line:D1242F" : "";
  }

  private void describe(int depth, String id, List<Line> lines) {
    lines.stream().skip(1).forEach(detail -> line(depth, id + " : " + styled(detail)));
  }

  private static String label(List<Line> lines) {
    return lines.stream().map(PlantUml::styled).collect(Collectors.joining("\\n"));
  }

  private static String styled(Line line) {
    String text = escape(line.text());
    return switch (line.tone()) {
      case TITLE, ACTION -> "<b>" + text + "</b>";
      case REPLY -> "<i>" + text + "</i>";
      case FAULT -> "<color:#D1242F>" + text + "</color>";
      default -> text;
    };
  }

  private void sequence(Sequence sequence) {
    for (int index = 0; index < sequence.participants().size(); index++) {
      line(0, "participant \"" + escape(sequence.participants().get(index)) + "\" as p" + index);
    }
    int depth = 0;
    for (int index = 0; index < sequence.events().size(); index++) {
      if (depth > 0 && index == sequence.events().size() - 1) {
        line(--depth, "end");
      }
      Sequence.Event event = sequence.events().get(index);
      if (event instanceof Sequence.Message sent) {
        String arrow = (sent.stroke() == Stroke.SOLID ? " ->" : " -->") + (sent.lost() ? "x" : "");
        line(depth, "p" + sent.from() + arrow + " p" + sent.to() + " : " + styled(sent.label()));
      } else if (event instanceof Sequence.Note note) {
        String over = "p" + note.first() + (note.last() == note.first() ? "" : ", p" + note.last());
        line(depth, "note over " + over + " : " + styled(note.label()));
      } else {
        line(depth++, "loop " + Sequence.Loop.LABEL);
      }
    }
  }

  private void line(int depth, String text) {
    out.append("  ".repeat(depth)).append(text).append('\n');
  }
}
