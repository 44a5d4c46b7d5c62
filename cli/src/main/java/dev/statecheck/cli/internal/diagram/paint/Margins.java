package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.layout.Box;
import dev.statecheck.cli.internal.diagram.layout.Curve;
import dev.statecheck.cli.internal.diagram.layout.Point;
import dev.statecheck.cli.internal.diagram.picture.Caption;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Picture;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import java.util.ArrayList;
import java.util.List;

/** Puts the caption above a picture and the legend below it. */
final class Margins {
  private static final int GAP = 20;
  private static final int SAMPLE = 30;
  private static final int NARROWEST_CAPTION = 440;

  private Margins() {}

  static List<Figure> around(Picture picture, List<Figure> body) {
    List<Figure> figures = withLegend(picture, body);
    Box bounds = Figure.boundsOf(figures);
    Caption caption = picture.caption();
    List<Line> lines = new ArrayList<>(caption.remarks());
    lines.addAll(0, List.of(Line.of(Tone.TITLE, caption.name()), caption.verdict()));
    TextBlock text = new TextBlock(lines, Math.max(NARROWEST_CAPTION, bounds.width()));
    figures.addAll(
        0, text.flushLeft(left(bounds, text.width()), bounds.top() - GAP - text.height()));
    return figures;
  }

  /** It is left out where all arrows look alike. */
  static List<Figure> withLegend(Picture picture, List<Figure> body) {
    List<Figure> figures = new ArrayList<>(body);
    if (!(picture instanceof Diagram diagram)) {
      return figures;
    }
    List<Stroke> strokes =
        diagram.arrows().stream()
            .filter(arrow -> !arrow.isLoop() && !arrow.lines().isEmpty())
            .map(Diagram.Arrow::stroke)
            .distinct()
            .sorted()
            .toList();
    if (strokes.size() > 1) {
      Box bounds = Figure.boundsOf(body);
      double width = Figure.boundsOf(legend(diagram, strokes, new Point(0, 0))).width();
      figures.addAll(
          legend(diagram, strokes, new Point(left(bounds, width), bounds.bottom() + GAP + 6)));
    }
    return figures;
  }

  private static List<Figure> legend(Diagram diagram, List<Stroke> strokes, Point start) {
    List<Figure> figures = new ArrayList<>();
    Typeface typeface = Typeface.of(Tone.DETAIL);
    Point at = start;
    for (Stroke stroke : strokes) {
      String meaning = diagram.legend().getOrDefault(stroke, "");
      Curve sample = Curve.through(List.of(at, at.plus(SAMPLE, 0)));
      figures.addAll(new Figure.Pen(Colour.LINE, 1.25, stroke).arrow(sample));
      figures.add(new Figure.Words(meaning, at.plus(SAMPLE + 6, 4), typeface));
      at = at.plus(SAMPLE + typeface.width(meaning) + GAP, 0);
    }
    return figures;
  }

  /** Flush left, unless that would leave the picture off centre. */
  private static double left(Box bounds, double width) {
    return Math.min(bounds.left(), bounds.centre().x() - width / 2);
  }
}
