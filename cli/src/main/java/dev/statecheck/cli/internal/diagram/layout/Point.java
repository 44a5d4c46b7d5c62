package dev.statecheck.cli.internal.diagram.layout;

/** In pixels, with {@code y} growing downwards. */
public record Point(double x, double y) {
  public Point plus(double dx, double dy) {
    return new Point(x + dx, y + dy);
  }

  public double distanceTo(Point other) {
    return Math.sqrt((other.x - x) * (other.x - x) + (other.y - y) * (other.y - y));
  }

  /** The point that is {@code share} of the way to {@code other}. */
  public Point towards(Point other, double share) {
    return plus((other.x - x) * share, (other.y - y) * share);
  }
}
