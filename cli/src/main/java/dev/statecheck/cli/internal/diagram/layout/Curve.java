package dev.statecheck.cli.internal.diagram.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Cubic Bézier segments: a start, then two controls and an end for each. */
public record Curve(List<Point> points) {
  private static final int SAMPLES = 24;

  /** Straight lines through {@code corners}. */
  public static Curve through(List<Point> corners) {
    List<Point> points = new ArrayList<>(corners.subList(0, 1));
    for (int i = 1; i < corners.size(); i++) {
      Point from = corners.get(i - 1);
      Point to = corners.get(i);
      points.addAll(List.of(from.towards(to, 1 / 3.0), from.towards(to, 2 / 3.0), to));
    }
    return new Curve(points);
  }

  public Point start() {
    return points.get(0);
  }

  public Point end() {
    return points.get(points.size() - 1);
  }

  public Curve reversed() {
    List<Point> back = new ArrayList<>(points);
    Collections.reverse(back);
    return new Curve(back);
  }

  /** Points along it, in order. */
  public List<Point> samples() {
    List<Point> samples = new ArrayList<>();
    for (int first = 0; first + 3 < points.size(); first += 3) {
      for (int i = 0; i <= SAMPLES; i++) {
        samples.add(head(first, (double) i / SAMPLES).get(3));
      }
    }
    return samples;
  }

  public double length() {
    List<Point> along = samples();
    return IntStream.range(1, along.size())
        .mapToDouble(i -> along.get(i - 1).distanceTo(along.get(i)))
        .sum();
  }

  /** Those of {@code boxes} that it enters. */
  public List<Box> crossed(List<Box> boxes) {
    Box reach =
        points.stream().map(point -> Box.around(point, 1, 1)).reduce(Box::union).orElseThrow();
    List<Point> along = samples();
    return boxes.stream()
        .filter(reach::overlaps)
        .filter(
            box ->
                IntStream.range(1, along.size())
                    .anyMatch(i -> box.isCrossedBy(along.get(i - 1), along.get(i))))
        .toList();
  }

  /** What is left of it once it has left {@code box} for the last time. */
  public Curve after(Box box) {
    return reversed().until(box::contains).reversed();
  }

  /** Up to the first point that passes the test; all of it if none does. */
  private Curve until(Predicate<Point> test) {
    for (int first = 0; first + 3 < points.size(); first += 3) {
      for (int i = 1; i <= SAMPLES; i++) {
        if (test.test(head(first, (double) i / SAMPLES).get(3))) {
          return upTo(first, (i - 0.5) / SAMPLES, 0.25 / SAMPLES, test);
        }
      }
    }
    return this;
  }

  /**
   * Ends where {@code test} comes true in a segment, at most twice {@code step} from {@code guess}.
   */
  private Curve upTo(int first, double guess, double step, Predicate<Point> test) {
    double share = guess;
    for (double change = step; change > 1e-5; change /= 2) {
      share += test.test(head(first, share).get(3)) ? -change : change;
    }
    List<Point> kept = new ArrayList<>(points.subList(0, first));
    kept.addAll(head(first, share));
    return new Curve(kept);
  }

  /** Stops {@code distance} short of its end, to leave room for an arrow's head. */
  public Curve shortened(double distance) {
    for (int first = points.size() - 4; first >= 0; first -= 3) {
      if (points.get(first).distanceTo(end()) > distance) {
        return upTo(first, 0.5, 0.25, point -> point.distanceTo(end()) <= distance);
      }
    }

    return through(List.of(start(), start()));
  }

  /** The first {@code share} of one segment, by De Casteljau's construction. */
  private List<Point> head(int first, double share) {
    Point a = points.get(first).towards(points.get(first + 1), share);
    Point b = points.get(first + 1).towards(points.get(first + 2), share);
    Point c = points.get(first + 2).towards(points.get(first + 3), share);
    Point ab = a.towards(b, share);
    return List.of(points.get(first), a, ab, ab.towards(b.towards(c, share), share));
  }
}
