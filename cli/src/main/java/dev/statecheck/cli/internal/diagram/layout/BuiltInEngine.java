package dev.statecheck.cli.internal.diagram.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.graphper.api.Line;
import org.graphper.api.attributes.Layout;
import org.graphper.draw.DrawGraph;
import org.graphper.draw.ExecuteException;
import org.graphper.draw.LineDrawProp;
import org.graphper.draw.NodeDrawProp;
import org.graphper.parser.DotParser;

/** graph-support, which does what {@code dot} does in pure Java. */
final class BuiltInEngine {
  private BuiltInEngine() {}

  static Placement place(LayoutRequest request) throws ExecuteException {
    Layout layout = request.isLarge() ? Layout.DOTQ : Layout.DOT;
    DrawGraph drawn =
        layout.getLayoutEngine().layout(DotParser.parse(request.toDot(LayoutRequest.INCH)));
    Map<String, Point> centres = new HashMap<>();
    for (NodeDrawProp node : drawn.nodes()) {
      centres.put(node.nodeAttrs().getId(), new Point(node.getX(), node.getY()));
    }
    Map<LayoutRequest.Tie, Curve> curves = new HashMap<>();
    for (LineDrawProp route : drawn.lines()) {
      Line line = route.getLine();
      List<Point> points = route.stream().map(at -> new Point(at.getX(), at.getY())).toList();
      curves.put(
          new LayoutRequest.Tie(line.tail().nodeAttrs().getId(), line.head().nodeAttrs().getId()),
          route.isBesselCurve() ? new Curve(points) : Curve.through(points));
    }
    return new Placement(centres, curves);
  }
}
