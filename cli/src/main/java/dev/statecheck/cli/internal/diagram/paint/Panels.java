package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.layout.Box;
import dev.statecheck.cli.internal.diagram.layout.Engines;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Sets the features of a composition side by side in rows, each laid out on its own. */
final class Panels {
  private static final int GAP = 20;
  private static final int ROW_WIDTH = 1200;

  private Panels() {}

  static List<Figure> paint(Diagram diagram, Engines engines) {
    // Only a composition has its starts within groups, and no arrow leads out of those.
    if (!diagram.nodesIn(Diagram.TOP).isEmpty()
        || diagram.nodes().stream().noneMatch(node -> node.look() == Diagram.Look.START)) {
      return new DiagramPainter(Arrangement.of(diagram, engines)).paint();
    }
    List<Figure> figures = new ArrayList<>();
    double left = 0;
    double top = 0;
    double bottom = 0;
    for (Diagram.Group feature : diagram.groupsIn(Diagram.TOP)) {
      Arrangement panel = Arrangement.of(only(feature, diagram), engines);
      Box frame = panel.frame(feature.id());
      if (left > 0 && left + frame.width() > ROW_WIDTH) {
        left = 0;
        top = bottom + GAP;
      }
      panel.move(left - frame.left(), top - frame.top());
      figures.addAll(new DiagramPainter(panel).paint());
      left += frame.width() + GAP;
      bottom = Math.max(bottom, top + frame.height());
    }
    return figures;
  }

  private static Diagram only(Diagram.Group feature, Diagram whole) {
    Set<String> ids = new HashSet<>(Set.of(feature.id()));
    for (Diagram.Group group : whole.groups()) {
      if (ids.contains(group.parent())) {
        ids.add(group.id());
      }
    }
    List<Diagram.Node> nodes =
        whole.nodes().stream().filter(node -> ids.contains(node.group())).toList();
    nodes.forEach(node -> ids.add(node.id()));
    return new Diagram(
        whole.caption(),
        whole.groups().stream().filter(group -> ids.contains(group.id())).toList(),
        nodes,
        whole.arrows().stream().filter(arrow -> ids.contains(arrow.from())).toList(),
        whole.legend());
  }
}
