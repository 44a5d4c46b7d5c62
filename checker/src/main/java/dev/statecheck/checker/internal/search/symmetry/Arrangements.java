package dev.statecheck.checker.internal.search.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The distinct orders of some rows, of which several may be equal. */
final class Arrangements {
  private Arrangements() {}

  /** All of them if there are no more than {@code most}; else that many, the same on every run. */
  static List<List<int[]>> of(List<int[]> rows, int most) {
    List<int[]> order = new ArrayList<>(rows);
    order.sort(Arrays::compare);
    List<List<int[]>> found = new ArrayList<>();
    do {
      found.add(List.copyOf(order));
    } while (found.size() <= most && advance(order));
    if (found.size() <= most) {
      return found;
    }
    found.clear();
    Random random = new Random(Arrays.deepHashCode(rows.toArray()));
    while (found.size() < most) {
      Collections.shuffle(order, random);
      found.add(List.copyOf(order));
    }
    return found;
  }

  /** Moves to the next order in dictionary order; false if there is none. */
  private static boolean advance(List<int[]> order) {
    int pivot = order.size() - 2;
    while (pivot >= 0 && Arrays.compare(order.get(pivot), order.get(pivot + 1)) >= 0) {
      pivot--;
    }
    if (pivot < 0) {
      return false;
    }
    int larger = order.size() - 1;
    while (Arrays.compare(order.get(larger), order.get(pivot)) <= 0) {
      larger--;
    }
    Collections.swap(order, pivot, larger);
    Collections.reverse(order.subList(pivot + 1, order.size()));
    return true;
  }
}
