package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.layout.Box;
import dev.statecheck.cli.internal.diagram.layout.Curve;
import dev.statecheck.cli.internal.diagram.layout.Point;
import dev.statecheck.cli.internal.diagram.paint.Figure.Pen;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Diagram.Look;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node. The inputs that lead back to it are listed in it, where a loop would need more room. */
final class NodeBox {
  private static final int DOT = 14;
  private static final int SIDE = 16;
  private static final int ABOVE = 10;
  private static final int GAP = 6;
  private static final int LOOP_ICON = 20;

  private final Diagram.Node node;
  private final Diagram.@Nullable Arrow loop;
  private final TextBlock text;
  private final TextBlock loopText;

  NodeBox(Diagram.Node node, Diagram.@Nullable Arrow loop) {
    this.node = node;
    this.loop = loop;
    this.text = new TextBlock(node.lines());
    this.loopText = new TextBlock(loop == null ? List.of() : loop.lines());
  }

  double width() {
    return node.look() == Look.START
        ? DOT
        : Math.max(56, Math.max(text.width(), loopText.width() + LOOP_ICON)) + 2 * SIDE;
  }

  double height() {
    return node.look() == Look.START
        ? DOT
        : text.height() + 2 * ABOVE + (loop == null ? 0 : loopText.height() + 2 * GAP);
  }

  List<Figure> paint(Box box) {
    if (node.look() == Look.START) {
      return List.of(new Figure.Rect(box, DOT / 2.0, Colour.TEXT, Pen.thin(Colour.TEXT)));
    }
    boolean greyed = node.look().isGreyed();
    Colour fill = greyed ? Colour.GREY : node.isFaulty() ? Colour.BLUSH : Colour.CARD;
    Colour edge = greyed ? Colour.LINE : node.isFaulty() ? Colour.FAULT : Colour.EDGE;
    List<Figure> own = new ArrayList<>();
    own.add(
        new Figure.Rect(box, 9, fill, new Pen(edge, 1.25, greyed ? Stroke.DASHED : Stroke.SOLID)));
    if (node.look() == Look.FINAL) {
      own.add(new Figure.Rect(box.grown(-3.5), 6, fill, Pen.thin(edge)));
    }
    own.addAll(
        text.paint(
            box.centre().x(),
            box.top() + ABOVE,
            0.5,
            typeface -> greyed ? typeface.in(Colour.MUTED) : typeface));
    Figure nodeBox = new Figure.Layer("node", node.id(), own);
    return loop == null ? List.of(nodeBox) : List.of(nodeBox, paintLoop(loop, box));
  }

  private Figure paintLoop(Diagram.Arrow arrow, Box box) {
    double rule = box.top() + ABOVE + text.height() + GAP;
    double left = box.left() + SIDE;
    Point corner = new Point(left - 2, rule + GAP + 1);
    Pen pen =
        new Pen(
            arrow.marked() ? Colour.FAULT : Colour.LINE, arrow.marked() ? 2 : 1.25, Stroke.SOLID);
    List<Figure> icon = new ArrayList<>();
    List<Point> hook =
        List.of(corner.plus(1, 2), corner.plus(17, -1), corner.plus(17, 12), corner.plus(5, 11));
    icon.add(new Figure.Path(new Curve(hook), pen));
    icon.add(
        new Figure.Polygon(
            List.of(corner.plus(0, 10.5), corner.plus(6.5, 7.5), corner.plus(6, 14.5)),
            pen.colour()));
    List<Figure> figures = new ArrayList<>();
    figures.add(
        Pen.thin(Colour.RULE)
            .line(new Point(left - 6, rule), new Point(box.right() - SIDE + 6, rule)));
    figures.add(new Figure.Layer("arrow", arrow.id(), icon));
    figures.addAll(loopText.flushLeft(left + LOOP_ICON, rule + GAP));
    return new Figure.Layer("loop", "", figures);
  }
}
