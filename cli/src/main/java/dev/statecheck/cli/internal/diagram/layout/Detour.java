package dev.statecheck.cli.internal.diagram.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** A line from one box to another round all the others, for where an engine's runs behind one. */
public final class Detour {
  /** A line keeps at least this far from a box. */
  private static final double CLEARANCE = 2;

  /** How far before a corner a line begins to bend; the first that fits is taken. */
  private static final List<Double> BENDS = List.of(60.0, 30.0, 15.0, 6.0);

  /** A turn costs as much as this much more line. */
  private static final double TURN = 20;

  private final List<Box> obstacles;
  private final double distance;

  /** It passes a box at {@code distance}, which should differ between lines that may meet. */
  public Detour(List<Box> obstacles, double distance) {
    this.obstacles = obstacles.stream().map(box -> box.grown(CLEARANCE)).toList();
    this.distance = distance;
  }

  /** From edge to edge; empty if the obstacles leave no way. */
  public Optional<Curve> between(Box from, Box to) {
    // Most boxes are nowhere near, so only those that a try runs into are steered round.
    Set<Box> near = new LinkedHashSet<>();
    while (true) {
      List<Point> corners = shortest(from.centre(), to.centre(), near);
      if (corners.isEmpty()) {
        return Optional.empty();
      }
      if (!near.addAll(Curve.through(corners).crossed(obstacles))) {
        return Optional.of(smoothed(corners).after(from).reversed().after(to).reversed());
      }
    }
  }

  /** Dijkstra's search over the corners of {@code boxes}. */
  private List<Point> shortest(Point start, Point end, Set<Box> boxes) {
    Set<Point> open = new LinkedHashSet<>(List.of(start, end));
    boxes.forEach(box -> open.addAll(box.grown(distance - CLEARANCE).corners()));
    Map<Point, Double> costs = new HashMap<>(Map.of(start, 0.0));
    Map<Point, Point> previous = new HashMap<>();
    ToDoubleFunction<Point> cost = point -> costs.getOrDefault(point, Double.POSITIVE_INFINITY);
    for (Point at = start;
        !at.equals(end);
        at = Collections.min(open, Comparator.comparingDouble(cost))) {
      if (!costs.containsKey(at)) {
        break;
      }
      Point here = at;
      open.remove(here);
      for (Point next : open) {
        double total = cost.applyAsDouble(here) + here.distanceTo(next) + TURN;
        if (total < cost.applyAsDouble(next)
            && boxes.stream().noneMatch(box -> box.isCrossedBy(here, next))) {
          costs.put(next, total);
          previous.put(next, here);
        }
      }
    }
    List<Point> corners = new ArrayList<>();
    for (Point at = costs.containsKey(end) ? end : null; at != null; at = previous.get(at)) {
      corners.add(0, at);
    }
    return corners;
  }

  private Curve smoothed(List<Point> corners) {
    List<Point> points = new ArrayList<>(corners.subList(0, 1));
    for (int i = 1; i < corners.size(); i++) {
      Point corner = corners.get(i);
      List<Point> bend =
          i + 1 < corners.size()
              ? bend(corners.get(i - 1), corner, corners.get(i + 1))
              : List.of(corner);
      points.addAll(
          Curve.through(List.of(points.get(points.size() - 1), bend.get(0)))
              .points()
              .subList(1, 4));
      points.addAll(bend.subList(1, bend.size()));
    }
    return new Curve(points);
  }

  private List<Point> bend(Point before, Point corner, Point after) {
    for (double length : BENDS) {
      Point in = corner.towards(before, Math.min(0.5, length / corner.distanceTo(before)));
      Point out = corner.towards(after, Math.min(0.5, length / corner.distanceTo(after)));
      Curve curve = new Curve(List.of(in, in.towards(corner, 0.7), out.towards(corner, 0.7), out));
      if (curve.crossed(obstacles).isEmpty()) {
        return curve.points();
      }
    }
    return List.of(corner);
  }
}
