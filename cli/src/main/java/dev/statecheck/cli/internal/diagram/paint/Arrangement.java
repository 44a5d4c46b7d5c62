package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.layout.Box;
import dev.statecheck.cli.internal.diagram.layout.Curve;
import dev.statecheck.cli.internal.diagram.layout.Detour;
import dev.statecheck.cli.internal.diagram.layout.Engines;
import dev.statecheck.cli.internal.diagram.layout.LayoutRequest;
import dev.statecheck.cli.internal.diagram.layout.LayoutRequest.Tie;
import dev.statecheck.cli.internal.diagram.layout.Placement;
import dev.statecheck.cli.internal.diagram.layout.Point;
import dev.statecheck.cli.internal.diagram.layout.Tangle;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;

/**
 * Where each part of a diagram goes. The labels of arrows and groups are laid out as boxes of their
 * own, because an engine lets labels collide but never boxes.
 */
final class Arrangement {
  static final int LABEL_SIDE = 8;
  static final int LABEL_ABOVE = 4;

  /** How far a line may reach into a box that it ends at, whose corners are round. */
  private static final int GRAZE = 3;

  /** A line this many times longer than it need be is replaced. */
  private static final double ROUNDABOUT = 1.6;

  private static final int PORT = 8;
  private static final int ATTEMPTS = 6;
  private static final int MAX_ARROWS_TO_RETRY = 80;

  private record Slot(String group, double width, double height) {}

  final Diagram diagram;
  private final UpwardArrows upward;
  private final Map<String, NodeBox> nodeBoxes = new HashMap<>();
  private final Map<String, Slot> slots = new LinkedHashMap<>();
  private final Map<String, String> parents = new HashMap<>();
  private final LayoutRequest request = new LayoutRequest();
  private final Placement placement;
  private final Map<String, List<Curve>> routes = new LinkedHashMap<>();
  private int detours;
  private Point shift = new Point(0, 0);

  /** An engine's result hangs on the order of its input, so a tangle is worth some more tries. */
  static Arrangement of(Diagram diagram, Engines engines) {
    Arrangement best = new Arrangement(diagram, engines, 0);
    if (best.routes.size() > MAX_ARROWS_TO_RETRY) {
      return best;
    }
    Tangle least = Tangle.of(best.routes.values());
    for (int attempt = 1; attempt < ATTEMPTS && least.crossings() > 0; attempt++) {
      Arrangement next = new Arrangement(diagram, engines, attempt);
      Tangle tangle = Tangle.of(next.routes.values());
      if (tangle.cost() < least.cost()) {
        best = next;
        least = tangle;
      }
    }
    return best;
  }

  private Arrangement(Diagram diagram, Engines engines, int attempt) {
    this.diagram = diagram;
    this.upward = new UpwardArrows(diagram);
    for (Diagram.Group group : diagram.groups()) {
      request.cluster(group.id(), group.parent());
      parents.put(group.id(), group.parent());
      TextBlock heading = new TextBlock(group.lines());
      add(group.id(), new Slot(group.id(), heading.width(), heading.height()));
    }
    Map<String, List<Diagram.Arrow>> loops = diagram.loops();
    for (Diagram.Node node : diagram.nodes()) {
      NodeBox nodeBox = new NodeBox(node, loops.getOrDefault(node.id(), List.of()));

      nodeBoxes.put(node.id(), nodeBox);
      add(node.id(), new Slot(node.group(), nodeBox.width(), nodeBox.height()));
    }
    diagram.groups().forEach(this::putHeadingOnTop);
    List<Diagram.Arrow> arrows = new ArrayList<>(diagram.arrows());
    arrows.removeIf(Diagram.Arrow::isLoop);
    if (attempt > 0) {
      Collections.shuffle(arrows, new Random(attempt));
    }
    arrows.forEach(this::add);
    placement = engines.place(request);
    arrows.forEach(this::findRoute);
  }

  private void add(String id, Slot slot) {
    slots.put(id, slot);
    request.box(id, slot.group, slot.width, slot.height);
  }

  private void add(Diagram.Arrow arrow) {
    if (!arrow.lines().isEmpty()) {
      TextBlock label = new TextBlock(arrow.lines());
      List<String> shared = around(holder(arrow.from()));
      shared.retainAll(around(slot(arrow.to()).group));
      add(
          arrow.id(),
          new Slot(
              shared.get(0), label.width() + 2 * LABEL_SIDE, label.height() + 2 * LABEL_ABOVE));
    }
    boolean down = upward.goesDown(arrow);
    if (diagram.isGroup(arrow.from())) {
      // Beyond the group's nodes, so that the arrow does not seem to come from one of them.
      add(source(arrow), new Slot(arrow.from(), PORT, PORT));
      String node = upward.tail(arrow);
      request.tie(down ? new Tie(node, source(arrow)) : new Tie(source(arrow), node), 1);
    }
    for (Tie tie : ties(arrow)) {
      // A label is best read near the state whose choice it tells of.
      boolean first = (down ? tie.upper() : tie.lower()).equals(source(arrow));
      request.tie(tie, (down ? 2 : 1) + (first ? 1 : 0));
    }
  }

  /** The box that an arrow starts at. For a group that is a blank one of the arrow's own. */
  private String source(Diagram.Arrow arrow) {
    return diagram.isGroup(arrow.from()) ? arrow.id() + "_port" : arrow.from();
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
    String upper = upward.goesDown(arrow) ? source(arrow) : arrow.to();
    String lower = upward.goesDown(arrow) ? arrow.to() : source(arrow);
    return arrow.lines().isEmpty()
        ? List.of(new Tie(upper, lower))
        : List.of(new Tie(upper, arrow.id()), new Tie(arrow.id(), lower));
  }

  /** The group that a node or a group is directly in. */
  private String holder(String id) {
    return parents.getOrDefault(id, slot(id).group);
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

  /** The engine's line, unless it runs behind a box or zigzags. */
  private Curve line(Tie tie) {
    Box upper = box(tie.upper());
    Box lower = box(tie.lower());
    List<Box> others =
        slots.keySet().stream()
            .filter(id -> !id.equals(tie.upper()) && !id.equals(tie.lower()))
            .map(this::box)
            .toList();
    Curve curve = placement.curve(tie);
    boolean hidden =
        !curve.crossed(others).isEmpty()
            || !curve.crossed(List.of(upper.grown(-GRAZE), lower.grown(-GRAZE))).isEmpty();
    double shorter = curve.length() / ROUNDABOUT;
    if (!hidden && shorter < curve.start().distanceTo(curve.end())) {
      return curve;
    }
    List<Box> withFrames = new ArrayList<>(others);
    for (Diagram.Group group : diagram.groups()) {
      Box frame = inside(group.id()).grown(LayoutRequest.MARGIN - 2);
      if (!frame.overlaps(upper) && !frame.overlaps(lower)) {
        withFrames.add(frame);
      }
    }
    double distance = 10 - 2.5 * (detours++ % 3);
    Optional<Curve> detour = new Detour(withFrames, distance).between(upper, lower);
    return (hidden
            ? detour.or(() -> new Detour(others, distance).between(upper, lower))
            : detour.filter(way -> way.length() < shorter))
        .orElse(curve);
  }

  /** Round all the boxes of a group and its inner groups. */
  private Box inside(String group) {
    return slots.keySet().stream()
        .filter(id -> around(slot(id).group).contains(group))
        .map(this::box)
        .reduce(Box::union)
        .orElseThrow();
  }

  private void findRoute(Diagram.Arrow arrow) {
    List<Curve> curves = new ArrayList<>();
    ties(arrow).forEach(tie -> curves.add(line(tie)));

    if (!upward.goesDown(arrow)) {
      Collections.reverse(curves);
      curves.replaceAll(Curve::reversed);
    }
    routes.put(arrow.id(), curves);
  }

  /** From the arrow's source to its label, and from there to its target. */
  List<Curve> route(Diagram.Arrow arrow) {
    List<Curve> curves = wholeRoute(arrow);
    if (diagram.isGroup(arrow.from())) {
      curves.set(0, curves.get(0).after(frame(arrow.from())));
    }
    return curves;
  }

  /** An arrow from a group begins within it here. */
  private List<Curve> wholeRoute(Diagram.Arrow arrow) {
    List<Curve> curves = new ArrayList<>(Objects.requireNonNull(routes.get(arrow.id())));
    curves.replaceAll(curve -> new Curve(curve.points().stream().map(this::shifted).toList()));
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
        for (Curve curve : wholeRoute(arrow)) {
          Box line = new Figure.Path(curve, Figure.Pen.thin(Colour.LINE)).bounds();
          frame = frame.union(line);
        }
      }
    }
    return frame.grown(LayoutRequest.MARGIN - 2);
  }

  private boolean isWithin(String node, String group) {
    return around(holder(node)).contains(group);
  }
}
