package dev.statecheck.cli.internal.diagram.layout;

import java.util.Map;
import java.util.Objects;

/** What an engine made of a {@link LayoutRequest}. */
public record Placement(Map<String, Point> centres, Map<LayoutRequest.Tie, Curve> curves) {
  public Point centre(String box) {
    return Objects.requireNonNull(centres.get(box), box);
  }

  /** From the upper box to the lower. */
  public Curve curve(LayoutRequest.Tie tie) {
    Curve curve = Objects.requireNonNull(curves.get(tie), tie::toString);
    // An engine may turn a tie over, to keep a cluster together.
    Point upper = centre(tie.upper());
    Point lower = centre(tie.lower());
    return upper.distanceTo(curve.start()) + lower.distanceTo(curve.end())
            <= upper.distanceTo(curve.end()) + lower.distanceTo(curve.start())
        ? curve
        : curve.reversed();
  }
}
