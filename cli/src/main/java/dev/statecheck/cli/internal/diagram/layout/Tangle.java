package dev.statecheck.cli.internal.diagram.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** How hard some lines are to follow. */
public record Tangle(int crossings, double length) {
  /** A crossing is as bad as this many pixels of line. */
  private static final double CROSSING = 300;

  /** Of a curve's samples, so many make one straight piece. */
  private static final int STRIDE = 6;

  private record Piece(int line, Point from, Point to) {
    boolean crosses(Piece other) {
      return line != other.line && parts(other) && other.parts(this);
    }

    private boolean parts(Piece other) {
      return isLeft(other.from) != isLeft(other.to);
    }

    private boolean isLeft(Point point) {
      return (to.x() - from.x()) * (point.y() - from.y())
          > (to.y() - from.y()) * (point.x() - from.x());
    }
  }

  public static Tangle of(Collection<List<Curve>> lines) {
    List<Piece> pieces = new ArrayList<>();
    int line = 0;
    for (List<Curve> curves : lines) {
      line++;
      for (Curve curve : curves) {
        List<Point> along = curve.samples();
        for (int i = 0; i < along.size() - 1; i += STRIDE) {
          pieces.add(
              new Piece(line, along.get(i), along.get(Math.min(i + STRIDE, along.size() - 1))));
        }
      }
    }
    int crossings = 0;
    for (int i = 0; i < pieces.size(); i++) {
      for (int j = 0; j < i; j++) {
        crossings += pieces.get(i).crosses(pieces.get(j)) ? 1 : 0;
      }
    }
    return new Tangle(
        crossings, pieces.stream().mapToDouble(piece -> piece.from.distanceTo(piece.to)).sum());
  }

  public double cost() {
    return length + CROSSING * crossings;
  }
}
