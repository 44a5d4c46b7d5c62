package dev.statecheck.checker.internal.search.storage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * The distinct vectors that one worker has produced for a table, numbered in order. The worker
 * looks them up; the new ones are added later, by one thread, so that no number depends on timing.
 */
final class Candidates {
  /** How many loads from the table are begun before the first is used. */
  private static final int BURST = 32;

  /** Vectors that the packing has no room for, by their number here. */
  private final Map<Integer, int[]> tooWide = new HashMap<>();

  private VectorTable table;
  private Packing packing;
  private long[] keys = new long[0];
  private int[] hashes = new int[16];
  private int[] ids = new int[16];

  /** Open addressing over the keys. Most duplicates are neighbours', and never reach the table. */
  private int[] index = new int[32];

  private int size;

  /** How many vectors of the last use are still in the index. */
  private int stale;

  /** Keeps the loads of {@link VectorTable#touch} from being optimised away. */
  long touched;

  Candidates(VectorTable table) {
    this.table = table;
    this.packing = table.packing();
  }

  /** Empties it, but for the index: see {@link #clearIndex}. */
  void clear(VectorTable current) {
    table = current;
    packing = current.packing();
    stale = Math.max(stale, size);
    size = 0;
    tooWide.clear();
    if (keys.length < ids.length * packing.words) {
      keys = new long[ids.length * packing.words];
    }
  }

  /** For the worker, just before it adds. That also brings the index into its processor's cache. */
  void clearIndex() {
    if (stale > index.length / 64) {
      Arrays.fill(index, 0);
    } else {
      for (int i = 0; i < stale; i++) {
        for (int place = hashes[i] & (index.length - 1);
            index[place] != 0;
            place = (place + 1) & (index.length - 1)) {
          index[place] = 0;
        }
      }
    }
    stale = 0;
  }

  int size() {
    return size;
  }

  /** Returns the vector's number here, which is the old size if it is new here. */
  int add(int[] vector) {
    if (size == ids.length) {
      grow();
    }
    ids[size] = VectorTable.ABSENT;
    int words = packing.words;
    int at = size * words;
    if (!packing.pack(vector, keys, at)) {
      tooWide.put(size, vector.clone());
      return size++;
    }
    int hash = packing.hash(keys, at);
    int place = hash & (index.length - 1);
    for (; index[place] != 0; place = (place + 1) & (index.length - 1)) {
      int other = index[place] - 1;
      if (hashes[other] == hash && packing.isSame(keys, other * words, keys, at)) {
        return other;
      }
    }
    hashes[size] = hash;
    index[place] = ++size;
    return size - 1;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * size * packing.words);
    hashes = Arrays.copyOf(hashes, 2 * size);
    ids = Arrays.copyOf(ids, 2 * size);
    index = new int[8 * size];
    for (int i = 0; i < size; i++) {
      int place = hashes[i] & (index.length - 1);
      while (index[place] != 0) {
        place = (place + 1) & (index.length - 1);
      }
      index[place] = tooWide.containsKey(i) ? 0 : i + 1;
    }
  }

  void lookUp() {
    for (int from = 0; from < size && packing == table.packing(); from += BURST) {
      int to = Math.min(size, from + BURST);
      touch(from, to);
      for (int i = from; i < to; i++) {
        boolean fits = tooWide.isEmpty() || !tooWide.containsKey(i);
        ids[i] = fits ? table.find(keys, i * packing.words, hashes[i]) : VectorTable.ABSENT;
      }
    }
  }

  private void touch(int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += ids[i] == VectorTable.ABSENT ? table.touch(hashes[i]) : 0;
    }
    touched = sum;
  }

  /** The vector's number in the table; absent if it is new and has not been added. */
  int id(int number) {
    return ids[number];
  }

  /**
   * Adds, in order, the vectors that are still not in the table, while it has fewer than {@code
   * limit}.
   *
   * @param added is given the number here of each one that is added
   * @return whether there was room for all
   */
  boolean addMissing(int limit, IntConsumer added) {
    boolean room = true;
    for (int i = 0; i < size; i++) {
      if (i % BURST == 0) {
        touch(i, Math.min(size, i + BURST));
      }
      if (ids[i] == VectorTable.ABSENT) {
        int next = table.size();
        ids[i] = findOrAdd(i, next < limit);
        room &= ids[i] != VectorTable.ABSENT;
        if (ids[i] == next) {
          added.accept(i);
        }
      }
    }
    return room;
  }

  private int findOrAdd(int number, boolean room) {
    int at = number * packing.words;
    int[] vector = tooWide.isEmpty() ? null : tooWide.get(number);
    if (vector == null && packing == table.packing()) {
      int id = table.find(keys, at, hashes[number]);
      return id == VectorTable.ABSENT && room ? table.add(keys, at, hashes[number]) : id;
    }
    if (vector == null) {
      vector = new int[packing.width()];
      packing.unpack(keys, at, vector);
    }
    int id = table.find(vector);
    return id == VectorTable.ABSENT && room ? table.add(vector) : id;
  }
}
