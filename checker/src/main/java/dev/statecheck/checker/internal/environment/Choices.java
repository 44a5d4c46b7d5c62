package dev.statecheck.checker.internal.environment;

import java.util.Arrays;
import java.util.List;

/** Enumerates the branches of straight-line code by running it again for each. */
public final class Choices {
  private static final int[] NONE = {};

  private int[] taken = NONE;
  private int[] limits = NONE;
  private int size;
  private int position;

  /** Choices that repeat one earlier branch. */
  public static Choices repeating(int[] branch) {
    Choices choices = new Choices();
    if (branch.length > 0) {
      choices.taken = branch.clone();
      choices.limits = new int[branch.length];
      choices.size = branch.length;
    }
    return choices;
  }

  /** One of {@code options}, which must not be empty. */
  public <T> T among(List<T> options) {
    if (options.size() == 1) {
      return options.get(0);
    }
    // Only impure code meets fewer options the second time, and that is reported elsewhere.
    return options.get(Math.min(below(options.size()), options.size() - 1));
  }

  /** A number below {@code limit}; or, where a branch is repeated, the number that it had. */
  int below(int limit) {
    if (position == size) {
      if (size == taken.length) {
        taken = Arrays.copyOf(taken, size * 2 + 2);
        limits = Arrays.copyOf(limits, size * 2 + 2);
      }
      taken[size] = 0;
      limits[size++] = limit;
    }
    return taken[position++];
  }

  /** How many choices this branch has made so far. */
  public int depth() {
    return position;
  }

  public int[] branch() {
    return position == 0 ? NONE : Arrays.copyOf(taken, position);
  }

  /** Moves on to the next branch; false if that was the last. */
  public boolean advance() {
    size = position;
    position = 0;
    while (size > 0 && ++taken[size - 1] >= limits[size - 1]) {
      size--;
    }
    return size > 0;
  }
}
