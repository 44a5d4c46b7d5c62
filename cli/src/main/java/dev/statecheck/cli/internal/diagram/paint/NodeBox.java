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

/** A node. The inputs that lead back to it are listed in it, where a loop would need more room. */
final class NodeBox {
  private static final int DOT = 14;
  private static final int SIDE = 16;
  private static final int ABOVE = 10;
  private static final int GAP = 6;
  private static final int LOOP_ICON = 20;

  private final Diagram.Node node;
  private final List<Diagram.Arrow> loops;
  private final TextBlock text;
  private final List<TextBlock> loopTexts;

  NodeBox(Diagram.Node node, List<Diagram.Arrow> loops) {
    this.node = node;
    this.loops = loops;
    this.text = new TextBlock(node.lines());
    this.loopTexts = loops.stream().map(loop -> new TextBlock(loop.lines())).toList();
  }

  double width() {
    double widestLoop = loopTexts.stream().mapToDouble(TextBlock::width).max().orElse(0);
    return node.look() == Look.START
        ? DOT
        : Math.max(56, Math.max(text.width(), widestLoop + LOOP_ICON)) + 2 * SIDE;
  }

  double height() {
    return node.look() == Look.START
        ? DOT
        : text.height()
            + 2 * ABOVE
            + (loops.isEmpty() ? 0 : GAP)
            + loopTexts.stream().mapToDouble(loop -> loop.height() + GAP).sum();
  }

  List<Figure> paint(Box box) {
    if (node.look() == Look.START) {
      return List.of(new Figure.Rect(box, DOT / 2.0, Colour.TEXT, Pen.thin(Colour.TEXT)));
    }
    boolean greyed = node.look().isGreyed();
    boolean any = node.look() == Look.ANY;
    Colour fill =
        any ? Colour.PAPER : greyed ? Colour.GREY : node.isFaulty() ? Colour.BLUSH : Colour.CARD;
    Colour edge = greyed || any ? Colour.LINE : node.isFaulty() ? Colour.FAULT : Colour.EDGE;
    List<Figure> own = new ArrayList<>();
    own.add(
        new Figure.Rect(
            box, any ? 16 : 9, fill, new Pen(edge, 1.25, greyed ? Stroke.DASHED : Stroke.SOLID)));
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
    return loops.isEmpty() ? List.of(nodeBox) : List.of(nodeBox, paintLoops(box));
  }

  private Figure paintLoops(Box box) {
    double top = box.top() + ABOVE + text.height() + GAP;
    double left = box.left() + SIDE;
    List<Figure> figures = new ArrayList<>();
    figures.add(
        Pen.thin(Colour.RULE)
            .line(new Point(left - 6, top), new Point(box.right() - SIDE + 6, top)));
    for (int i = 0; i < loops.size(); i++) {
      figures.add(icon(loops.get(i), new Point(left - 2, top + GAP + 1)));
      figures.addAll(loopTexts.get(i).flushLeft(left + LOOP_ICON, top + GAP));
      top += GAP + loopTexts.get(i).height();
    }
    return new Figure.Layer("loop", "", figures);
  }

  private static Figure icon(Diagram.Arrow arrow, Point corner) {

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
    return new Figure.Layer("arrow", arrow.id(), icon);
  }
}
