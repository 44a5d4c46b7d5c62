package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.layout.Point;
import dev.statecheck.cli.internal.diagram.picture.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Lines of text, wrapped and measured. */
final class TextBlock {
  static final int LABEL_WIDTH = 280;

  private record Paragraph(String id, Typeface typeface, List<String> rows) {}

  private final List<Paragraph> paragraphs = new ArrayList<>();
  private double width;
  private double height;

  TextBlock(List<Line> lines) {
    this(lines, LABEL_WIDTH);
  }

  TextBlock(List<Line> lines, double room) {
    for (Line line : lines) {
      Typeface typeface = Typeface.of(line.tone());
      List<String> rows = wrap(line.text(), typeface, room);
      paragraphs.add(new Paragraph(line.id(), typeface, rows));
      width = Math.max(width, rows.stream().mapToDouble(typeface::width).max().orElse(0));
      height += rows.size() * typeface.lineHeight();
    }
  }

  private static List<String> wrap(String text, Typeface typeface, double room) {
    List<String> rows = new ArrayList<>();
    String rest = text.strip();
    while (typeface.width(rest) > room) {
      int end = rest.offsetByCodePoints(0, 1);
      while (typeface.width(rest.substring(0, rest.offsetByCodePoints(end, 1))) <= room) {
        end = rest.offsetByCodePoints(end, 1);
      }
      int cut = breakBefore(rest, end);
      rows.add(rest.substring(0, cut).strip());
      rest = rest.substring(cut).strip();
    }
    rows.add(rest);
    return rows;
  }

  /** The best place to end a row that has room for {@code end} characters. */
  private static int breakBefore(String text, int end) {
    for (String mark : List.of(", ", " ", "(", "=", ".")) {
      int at = text.lastIndexOf(mark, end - 1);
      if (at > end / 3) {
        return at + 1;
      }
    }
    return end;
  }

  double width() {
    return width;
  }

  double height() {
    return height;
  }

  List<Figure> centred(double centre, double top) {
    return paint(centre, top, 0.5, typeface -> typeface);
  }

  List<Figure> flushLeft(double left, double top) {
    return paint(left, top, 0, typeface -> typeface);
  }

  /** {@code before} is the share of each row that lies to the left of {@code x}. */
  List<Figure> paint(double x, double top, double before, UnaryOperator<Typeface> restyle) {
    List<Figure> figures = new ArrayList<>();
    double y = top;
    for (Paragraph paragraph : paragraphs) {
      Typeface typeface = restyle.apply(paragraph.typeface);
      List<Figure> rows = new ArrayList<>();
      for (String row : paragraph.rows) {
        Point origin = new Point(x - before * typeface.width(row), y + typeface.size());
        rows.add(new Figure.Words(row, origin, typeface));
        y += typeface.lineHeight();
      }
      figures.addAll(
          paragraph.id.isEmpty() ? rows : List.of(new Figure.Layer("input", paragraph.id, rows)));
    }
    return figures;
  }
}
