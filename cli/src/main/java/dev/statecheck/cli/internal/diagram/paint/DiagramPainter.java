package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.layout.Box;
import dev.statecheck.cli.internal.diagram.layout.Curve;
import dev.statecheck.cli.internal.diagram.layout.LayoutRequest;
import dev.statecheck.cli.internal.diagram.layout.Point;
import dev.statecheck.cli.internal.diagram.paint.Figure.Pen;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import java.util.ArrayList;
import java.util.List;

/** Paints an arranged diagram: frames at the back, then lines, then all that holds text. */
final class DiagramPainter {
  private final Arrangement places;
  private final List<Diagram.Arrow> arrows;

  DiagramPainter(Arrangement places) {
    this.places = places;
    this.arrows = places.diagram.arrows().stream().filter(arrow -> !arrow.isLoop()).toList();
  }

  List<Figure> paint() {
    List<Figure> figures = new ArrayList<>();
    places.diagram.groups().forEach(group -> figures.add(frame(group)));
    arrows.forEach(arrow -> figures.add(line(arrow)));
    arrows.stream().filter(arrow -> !arrow.lines().isEmpty()).forEach(a -> figures.add(label(a)));
    for (Diagram.Node node : places.diagram.nodes()) {
      figures.addAll(places.nodeBox(node.id()).paint(places.box(node.id())));
    }
    return figures;
  }

  private Figure frame(Diagram.Group group) {
    Box frame = places.frame(group.id());
    Box heading = heading(group, frame);
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure.Rect(
            frame,
            12,
            Colour.FRAME,
            Pen.thin(
                places.diagram.arrows().stream().anyMatch(arrow -> arrow.from().equals(group.id()))
                    ? Colour.LINE
                    : Colour.RULE)));
    figures.addAll(new TextBlock(group.lines()).flushLeft(heading.left(), heading.top()));
    return new Figure.Layer("group", group.id(), figures);
  }

  /** In a top corner if nothing crosses it there, or else where the engine kept room for it. */
  private Box heading(Diagram.Group group, Box frame) {
    Box kept = places.box(group.id());
    Box inside = frame.grown(2 - LayoutRequest.MARGIN);
    List<Box> others = places.contents(group.id()).stream().skip(1).toList();
    List<Point> lines =
        arrows.stream()
            .flatMap(arrow -> places.route(arrow).stream())
            .flatMap(curve -> curve.samples().stream())
            .toList();
    for (double left : List.of(inside.left(), inside.right() - kept.width())) {
      Box corner = new Box(left, inside.top(), kept.width(), kept.height());
      Box clear = corner.grown(8);
      if (others.stream().noneMatch(clear::overlaps) && lines.stream().noneMatch(clear::contains)) {
        return corner;
      }
    }
    return kept;
  }

  private Figure line(Diagram.Arrow arrow) {
    Pen pen =
        new Pen(
            arrow.marked() ? Colour.FAULT : Colour.LINE,
            arrow.marked() ? 2.5 : 1.25,
            arrow.stroke());
    List<Curve> route = places.route(arrow);
    List<Figure> figures = new ArrayList<>();
    route.subList(0, route.size() - 1).forEach(curve -> figures.add(new Figure.Path(curve, pen)));
    figures.addAll(pen.arrow(route.get(route.size() - 1)));
    if (places.diagram.isGroup(arrow.from())) {
      // The dot tells it from an arrow that only crosses the frame.
      figures.add(
          new Figure.Rect(
              Box.around(route.get(0).start(), 7, 7), 3.5, pen.colour(), Pen.thin(pen.colour())));
    }
    return new Figure.Layer("arrow", arrow.id(), figures);
  }

  private Figure label(Diagram.Arrow arrow) {
    Box box = places.box(arrow.id());
    List<Figure> figures = new ArrayList<>();
    figures.add(
        new Figure.Rect(
            box, 4, Colour.PAPER, Pen.thin(arrow.marked() ? Colour.FAULT : Colour.RULE)));
    figures.addAll(
        new TextBlock(arrow.lines())
            .centred(box.centre().x(), box.top() + Arrangement.LABEL_ABOVE));
    return new Figure.Layer("label", arrow.id(), figures);
  }
}
