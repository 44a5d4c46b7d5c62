package dev.statecheck.cli.internal.diagram.layout;

import java.util.List;

/** A rectangle. */
public record Box(double left, double top, double width, double height) {
  public static Box around(Point centre, double width, double height) {
    return new Box(centre.x() - width / 2, centre.y() - height / 2, width, height);
  }

  public double right() {
    return left + width;
  }

  public double bottom() {
    return top + height;
  }

  public Point centre() {
    return new Point(left + width / 2, top + height / 2);
  }

  public Box grown(double margin) {
    return new Box(left - margin, top - margin, width + 2 * margin, height + 2 * margin);
  }

  public Box union(Box other) {
    double x = Math.min(left, other.left);
    double y = Math.min(top, other.top);
    return new Box(
        x, y, Math.max(right(), other.right()) - x, Math.max(bottom(), other.bottom()) - y);
  }

  public boolean contains(Point point) {
    return point.x() > left && point.x() < right() && point.y() > top && point.y() < bottom();
  }

  List<Point> corners() {
    return List.of(
        new Point(left, top),
        new Point(right(), top),
        new Point(right(), bottom()),
        new Point(left, bottom()));
  }

  /** Whether the straight line between two points enters it. */
  boolean isCrossedBy(Point a, Point b) {
    if (Math.max(a.x(), b.x()) <= left
        || Math.min(a.x(), b.x()) >= right()
        || Math.max(a.y(), b.y()) <= top
        || Math.min(a.y(), b.y()) >= bottom()) {
      return false;
    }
    // It does unless the whole box lies to one side of the line.
    double dx = b.x() - a.x();
    double dy = b.y() - a.y();
    double offset = dx * (centre().y() - a.y()) - dy * (centre().x() - a.x());
    return 2 * Math.abs(offset) < Math.abs(dx) * height + Math.abs(dy) * width;
  }

  public boolean overlaps(Box other) {
    return left < other.right()
        && other.left < right()
        && top < other.bottom()
        && other.top < bottom();
  }
}
