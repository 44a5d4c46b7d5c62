package dev.statecheck.cli.internal.diff;

import java.util.Arrays;

/** Shortens long values. */
final class Excerpt {
  private Excerpt() {}

  /** Its beginning. */
  static String of(String text, int most) {
    return aroundDifference(text, text, most);
  }

  /** Its beginning or, if {@code other} begins the same way, the place where they first differ. */
  static String aroundDifference(String text, String other, int most) {
    if (text.length() <= most) {
      return text;
    }
    int[] points = text.codePoints().toArray();
    int firstDifference = Arrays.mismatch(points, other.codePoints().toArray());
    if (firstDifference < most * 3 / 4) {
      return upTo(points, 0, most);
    }
    int head = most / 4;
    return new String(points, 0, head)
        + "…"
        + upTo(points, firstDifference - head, most - head - 1);
  }

  private static String upTo(int[] points, int start, int most) {
    int left = points.length - start;
    return left <= most
        ? new String(points, start, left)
        : new String(points, start, most - 1) + "…";
  }
}
