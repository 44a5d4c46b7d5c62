package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.layout.Box;
import dev.statecheck.cli.internal.diagram.layout.Curve;
import dev.statecheck.cli.internal.diagram.layout.Point;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import java.util.List;

/** What SVG and PNG both know how to draw. */
sealed interface Figure {
  Box bounds();

  static Box boundsOf(List<? extends Figure> figures) {
    return figures.stream().map(Figure::bounds).reduce(Box::union).orElse(new Box(0, 0, 0, 0));
  }

  private static Box spanning(List<Point> points) {
    return points.stream().map(point -> Box.around(point, 0, 0)).reduce(Box::union).orElseThrow();
  }

  /** How a line is drawn. */
  record Pen(Colour colour, double width, Stroke stroke) {
    static Pen thin(Colour colour) {
      return new Pen(colour, 1, Stroke.SOLID);
    }

    /** The lengths of a dash and a gap; empty for a solid line. */
    List<Double> dashes() {
      return switch (stroke) {
        case SOLID -> List.of();
        case DASHED -> List.of(5.0, 3 + width);
        case DOTTED -> List.of(0.5, 2 + 1.5 * width);
      };
    }

    /** A line with a head at its end. */
    List<Figure> arrow(Curve curve) {
      double length = 7 + width;
      Curve shaft = curve.shortened(length);
      Point base = shaft.end();
      Point tip = curve.end();
      double dx = (tip.y() - base.y()) * 0.42;
      double dy = (base.x() - tip.x()) * 0.42;
      return List.of(
          new Path(shaft, this),
          new Polygon(List.of(tip, base.plus(dx, dy), base.plus(-dx, -dy)), colour));
    }

    Figure line(Point from, Point to) {
      return new Path(Curve.through(List.of(from, to)), this);
    }
  }

  record Rect(Box bounds, double radius, Colour fill, Pen pen) implements Figure {}

  record Path(Curve curve, Pen pen) implements Figure {
    @Override
    public Box bounds() {
      return spanning(curve.samples());
    }
  }

  record Polygon(List<Point> corners, Colour fill) implements Figure {
    @Override
    public Box bounds() {
      return spanning(corners);
    }
  }

  /** One line, which begins at {@code origin} on its baseline. */
  record Words(String text, Point origin, Typeface typeface) implements Figure {
    @Override
    public Box bounds() {
      return new Box(
          origin.x(), origin.y() - typeface.size(), typeface.width(text), typeface.lineHeight());
    }
  }

  /** Figures that a page can find by their {@code id}, and style by their {@code role}. */
  record Layer(String role, String id, List<Figure> figures) implements Figure {
    @Override
    public Box bounds() {
      return boundsOf(figures);
    }
  }
}
