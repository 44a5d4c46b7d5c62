package dev.statecheck.checker.internal.value;

import java.util.Arrays;

/** A list of ints that grows by pages, so that a long one is never copied. */
public final class Ints {
  private static final int SHIFT = 16;
  private static final int PAGE = 1 << SHIFT;

  private int[][] pages = {new int[16]};
  private int size;

  public void add(int value) {
    int page = size >>> SHIFT;
    int offset = size & (PAGE - 1);
    if (page == 0 && offset == pages[0].length) {
      pages[0] = Arrays.copyOf(pages[0], offset * 4);
    } else if (page > 0 && offset == 0) {
      if (size == Integer.MAX_VALUE - PAGE + 1) {
        throw new OutOfMemoryError("a list of numbers is full");
      }
      pages = page < pages.length ? pages : Arrays.copyOf(pages, page * 2);
      pages[page] = new int[PAGE];
    }
    pages[page][offset] = value;
    size++;
  }

  public int get(int index) {
    return pages[index >>> SHIFT][index & (PAGE - 1)];
  }

  public int size() {
    return size;
  }
}
