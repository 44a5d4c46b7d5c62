package dev.statecheck.cli.internal.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Shortens long texts and lists. */
public final class Excerpt {
  private Excerpt() {}

  /** Its beginning. */
  public static String of(String text, int most) {
    return aroundDifference(text, text, most);
  }

  /** Its beginning or, if {@code other} begins the same way, the place where they first differ. */
  public static String aroundDifference(String text, String other, int most) {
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

  /** Its two ends, since a finding starts with the fault and ends with the fix. */
  public static String withoutMiddle(String text, int most, String gap) {
    if (text.length() <= most) {
      return text;
    }
    int head = (most - gap.length()) / 2;
    int tail = text.length() - head;
    return text.substring(0, Character.isLowSurrogate(text.charAt(head)) ? head - 1 : head)
        + gap
        + text.substring(Character.isLowSurrogate(text.charAt(tail)) ? tail + 1 : tail);
  }

  /** At most {@code most} items, of which the last tells how many are left out, if any are. */
  public static <T> List<T> few(List<T> all, int most, IntFunction<T> leftOut) {
    if (all.size() <= most) {
      return all;
    }
    List<T> some = new ArrayList<>(all.subList(0, most - 1));
    some.add(leftOut.apply(all.size() - some.size()));
    return some;
  }

  private static String upTo(int[] points, int start, int most) {
    int left = points.length - start;
    return left <= most
        ? new String(points, start, left)
        : new String(points, start, most - 1) + "…";
  }
}
