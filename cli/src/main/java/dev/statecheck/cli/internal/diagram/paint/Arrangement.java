package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.layout.Box;
import dev.statecheck.cli.internal.diagram.layout.Curve;
import dev.statecheck.cli.internal.diagram.layout.Engines;
import dev.statecheck.cli.internal.diagram.layout.LayoutRequest;
import dev.statecheck.cli.internal.diagram.layout.LayoutRequest.Tie;
import dev.statecheck.cli.internal.diagram.layout.Placement;
import dev.statecheck.cli.internal.diagram.layout.Point;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Where each part of a diagram goes. The labels of arrows and groups are laid out as boxes of their
 * own, because an engine lets labels collide but never boxes.
 */
final class Arrangement {
  static final int LABEL_SIDE = 8;
  static final int LABEL_ABOVE = 4;

  private record Slot(String group, double width, double height) {}

  final Diagram diagram;
  private final UpwardArrows upward;
  private final Map<String, NodeBox> nodeBoxes = new HashMap<>();
  private final Map<String, Slot> slots = new LinkedHashMap<>();
  private final Map<String, String> parents = new HashMap<>();
  private final LayoutRequest request = new LayoutRequest();
  private final Placement placement;
  private Point shift = new Point(0, 0);

  Arrangement(Diagram diagram, Engines engines) {
    this.diagram = diagram;
    this.upward = new UpwardArrows(diagram);
    for (Diagram.Group group : diagram.groups()) {
      request.cluster(group.id(), group.parent());
      parents.put(group.id(), group.parent());
      TextBlock heading = new TextBlock(group.lines());
      add(group.id(), new Slot(group.id(), heading.width(), heading.height()));
    }
    Map<String, Diagram.Arrow> loops = new HashMap<>();
    diagram.arrows().stream().filter(Diagram.Arrow::isLoop).forEach(l -> loops.put(l.from(), l));
    for (Diagram.Node node : diagram.nodes()) {
      NodeBox nodeBox = new NodeBox(node, loops.get(node.id()));
      nodeBoxes.put(node.id(), nodeBox);
      add(node.id(), new Slot(node.group(), nodeBox.width(), nodeBox.height()));
    }
    diagram.groups().forEach(this::putHeadingOnTop);
    diagram.arrows().stream().filter(arrow -> !arrow.isLoop()).forEach(this::add);
    placement = engines.place(request);
  }

  private void add(String id, Slot slot) {
    slots.put(id, slot);
    request.box(id, slot.group, slot.width, slot.height);
  }

  private void add(Diagram.Arrow arrow) {
    if (!arrow.lines().isEmpty()) {
      TextBlock label = new TextBlock(arrow.lines());
      List<String> shared = around(slot(arrow.from()).group);
      shared.retainAll(around(slot(arrow.to()).group));
      add(
          arrow.id(),
          new Slot(
              shared.get(0), label.width() + 2 * LABEL_SIDE, label.height() + 2 * LABEL_ABOVE));
    }
    ties(arrow).forEach(tie -> request.tie(tie, upward.goesDown(arrow) ? 2 : 1));
  }

  /** Ties it to the first thing in its group, with a line that is not drawn. */
  private void putHeadingOnTop(Diagram.Group group) {
    Diagram.Node first =
        diagram.nodes().stream()
            .filter(node -> around(node.group()).contains(group.id()))
            .min(Comparator.comparingInt(node -> upward.of(node.id())))
            .orElseThrow();
    List<String> groups = around(first.group());
    int depth = groups.indexOf(group.id());
    request.tie(new Tie(group.id(), depth == 0 ? first.id() : groups.get(depth - 1)), 1);
  }

  /** A group and those that hold it, from the inside out. */
  private List<String> around(String group) {
    List<String> groups = new ArrayList<>();
    for (String at = group; at != null; at = parents.get(at)) {
      groups.add(at);
    }
    return groups;
  }

  private List<Tie> ties(Diagram.Arrow arrow) {
    String upper = upward.goesDown(arrow) ? arrow.from() : arrow.to();
    String lower = upward.goesDown(arrow) ? arrow.to() : arrow.from();
    return arrow.lines().isEmpty()
        ? List.of(new Tie(upper, lower))
        : List.of(new Tie(upper, arrow.id()), new Tie(arrow.id(), lower));
  }

  private Slot slot(String id) {
    return Objects.requireNonNull(slots.get(id), id);
  }

  /** Moves everything. */
  void move(double dx, double dy) {
    shift = shift.plus(dx, dy);
  }

  private Point shifted(Point point) {
    return point.plus(shift.x(), shift.y());
  }

  NodeBox nodeBox(String node) {
    return Objects.requireNonNull(nodeBoxes.get(node), node);
  }

  /** Of a node, an arrow's label or a group's heading. */
  Box box(String id) {
    return Box.around(shifted(placement.centre(id)), slot(id).width, slot(id).height);
  }

  /** From the arrow's source to its label, and from there to its target. */
  List<Curve> route(Diagram.Arrow arrow) {
    List<Curve> curves = new ArrayList<>();
    for (Tie tie : ties(arrow)) {
      curves.add(new Curve(placement.curve(tie).points().stream().map(this::shifted).toList()));
    }
    if (!upward.goesDown(arrow)) {
      Collections.reverse(curves);
      curves.replaceAll(Curve::reversed);
    }
    return curves;
  }

  /** The boxes and frames directly within a group, its heading first. */
  List<Box> contents(String group) {
    List<Box> boxes = new ArrayList<>();
    slots.forEach(
        (id, slot) -> {
          if (slot.group.equals(group)) {
            boxes.add(box(id));
          }
        });
    diagram.groupsIn(group).forEach(inner -> boxes.add(frame(inner.id())));
    return boxes;
  }

  Box frame(String group) {
    Box frame = contents(group).stream().reduce(Box::union).orElseThrow();
    for (Diagram.Arrow arrow : diagram.arrows()) {
      if (!arrow.isLoop() && isWithin(arrow.from(), group) && isWithin(arrow.to(), group)) {
        for (Curve curve : route(arrow)) {
          Box line = new Figure.Path(curve, Figure.Pen.thin(Colour.LINE)).bounds();
          frame = frame.union(line);
        }
      }
    }
    return frame.grown(LayoutRequest.MARGIN - 2);
  }

  private boolean isWithin(String node, String group) {
    return around(slot(node).group).contains(group);
  }
}
