package dev.statecheck.checker.internal.search.storage;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Numbers vectors in the order in which they are added. Each is kept whole, so two are never taken
 * for one. Any number of threads may read, while none adds.
 */
public final class VectorTable {
  public static final int ABSENT = -1;

  private static final int PAGE_SHIFT = 12;
  private static final int PAGE = 1 << PAGE_SHIFT;

  private Packing packing;
  private long[][] pages = new long[1][];

  /** Open addressing. An entry is the vector's hash, then its number plus one. */
  private long[] entries = new long[64];

  private int size;

  public VectorTable(int width) {
    packing = new Packing(new int[width]);
  }

  public int size() {
    return size;
  }

  public int width() {
    return packing.width();
  }

  Packing packing() {
    return packing;
  }

  public void read(int id, int[] vector) {
    packing.unpack(pages[id >>> PAGE_SHIFT], offset(id), vector);
  }

  /**
   * Gives, in order, the number of each vector that is not 0 in some slot where {@code slots} is
   * not.
   */
  public void forEachWithAny(int[] slots, IntConsumer each) {
    long[] mask = packing.mask(slots);
    boolean any = Arrays.stream(mask).anyMatch(word -> word != 0);
    for (int id = 0; any && id < size; id++) {
      long found = 0;
      for (int word = 0; word < mask.length; word++) {
        found |= pages[id >>> PAGE_SHIFT][offset(id) + word] & mask[word];
      }
      if (found != 0) {
        each.accept(id);
      }
    }
  }

  void copyKey(int id, long[] into, int at) {
    System.arraycopy(pages[id >>> PAGE_SHIFT], offset(id), into, at, packing.words);
  }

  public int find(int[] vector) {
    long[] key = new long[packing.words];
    return packing.pack(vector, key, 0) ? find(key, 0, packing.hash(key, 0)) : ABSENT;
  }

  /** Loads the memory that {@link #find} will need. Many such loads can be under way at once. */
  long touch(int hash) {
    return entries[home(hash, entries)];
  }

  int find(long[] keys, int at, int hash) {
    long[] table = entries;
    for (int index = home(hash, table); ; index = (index + 1) & (table.length - 1)) {
      long entry = table[index];
      if (entry == 0) {
        return ABSENT;
      }
      if ((int) (entry >>> 32) == hash && holds((int) entry - 1, keys, at)) {
        return (int) entry - 1;
      }
    }
  }

  /** Adds a vector that is not in the table. */
  public int add(int[] vector) {
    long[] key = new long[packing.words];
    if (!packing.pack(vector, key, 0)) {
      widen(vector);
      return add(vector);
    }
    return add(key, 0, packing.hash(key, 0));
  }

  int add(long[] keys, int at, int hash) {
    if (size >= entries.length - (entries.length >>> 2)) {
      grow();
    }
    int page = size >>> PAGE_SHIFT;
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, page * 2);
    }
    if (pages[page] == null) {
      pages[page] = new long[PAGE * packing.words];
    }
    long[] into = pages[page];
    for (int i = 0, offset = offset(size); i < packing.words; i++) {
      into[offset + i] = keys[at + i];
    }
    enter(entries, (long) hash << 32 | (size + 1));
    return size++;
  }

  private boolean holds(int id, long[] keys, int at) {
    return packing.isSame(pages[id >>> PAGE_SHIFT], offset(id), keys, at);
  }

  private int offset(int id) {
    return (id & (PAGE - 1)) * packing.words;
  }

  /** By the hash's top bits, so that growing walks both tables from front to back. */
  private static int home(int hash, long[] table) {
    return hash >>> (Integer.numberOfLeadingZeros(table.length) + 1);
  }

  private static void enter(long[] table, long entry) {
    int index = home((int) (entry >>> 32), table);
    while (table[index] != 0) {
      index = (index + 1) & (table.length - 1);
    }
    table[index] = entry;
  }

  private void grow() {
    if (entries.length == 1 << 30) {
      throw new OutOfMemoryError("the table of configurations is full");
    }
    long[] larger = new long[entries.length * 2];
    for (long entry : entries) {
      if (entry != 0) {
        enter(larger, entry);
      }
    }
    entries = larger;
  }

  private void widen(int[] wide) {
    int[] vector = new int[width()];
    int[] seen = new int[width()];
    long[] all = new long[packing.words];
    for (int id = 0; id < size; id++) {
      for (int i = 0; i < all.length; i++) {
        all[i] |= pages[id >>> PAGE_SHIFT][offset(id) + i];
      }
    }
    packing.unpack(all, 0, seen);
    Packing wider = packing.widened(seen, wide);
    // Everything is allocated before anything changes, so a full heap leaves the table whole.
    long[][] repacked = new long[pages.length][];
    for (int page = 0; page < pages.length && pages[page] != null; page++) {
      repacked[page] = wider.words == packing.words ? pages[page] : new long[PAGE * wider.words];
    }
    Arrays.fill(entries, 0);
    for (int id = 0; id < size; id++) {
      read(id, vector);
      long[] page = repacked[id >>> PAGE_SHIFT];
      int at = (id & (PAGE - 1)) * wider.words;
      wider.pack(vector, page, at);
      enter(entries, (long) wider.hash(page, at) << 32 | (id + 1));
    }
    pages = repacked;
    packing = wider;
  }
}
