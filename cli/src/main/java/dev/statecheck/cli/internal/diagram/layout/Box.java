package dev.statecheck.cli.internal.diagram.layout;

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

  public boolean overlaps(Box other) {
    return left < other.right()
        && other.left < right()
        && top < other.bottom()
        && other.top < bottom();
  }
}
