package dev.statecheck.checker.internal.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Vectors that one worker has produced for a table. The worker looks them up; the new ones are
 * added later, by one thread and in order, so that numbers never depend on timing.
 */
final class Candidates {
  private final Map<Integer, int[]> tooWide = new HashMap<>();
  private VectorTable table;
  private Packing packing;
  private long[] keys = new long[0];
  private int[] hashes = new int[0];
  private int[] ids = new int[0];
  private int[] missing = new int[0];
  private int size;
  private int missingCount;

  /** Keeps the loads of {@link VectorTable#touch} from being optimised away. */
  long touched;

  Candidates(VectorTable table) {
    this.table = table;
    this.packing = table.packing();
  }

  void clear(VectorTable current) {
    table = current;
    packing = current.packing();
    size = 0;
    missingCount = 0;
    tooWide.clear();
    if (keys.length < ids.length * packing.words) {
      keys = new long[ids.length * packing.words];
    }
  }

  int size() {
    return size;
  }

  void add(int[] vector) {
    if (size == ids.length) {
      int capacity = Math.max(16, size * 2);
      keys = Arrays.copyOf(keys, capacity * packing.words);
      hashes = new int[capacity];
      missing = new int[capacity];
      ids = new int[capacity];
    }
    if (!packing.pack(vector, keys, size * packing.words)) {
      tooWide.put(size, vector.clone());
    }
    size++;
  }

  void lookUp() {
    int words = packing.words;
    long sum = 0;
    for (int i = 0; i < size; i++) {
      hashes[i] = packing.hash(keys, i * words);
      sum += table.touch(hashes[i]);
    }
    touched = sum;
    boolean allFit = tooWide.isEmpty();
    for (int i = 0; i < size; i++) {
      ids[i] =
          allFit || !tooWide.containsKey(i)
              ? table.find(keys, i * words, hashes[i])
              : VectorTable.ABSENT;
      if (ids[i] == VectorTable.ABSENT) {
        missing[missingCount++] = i;
      }
    }
  }

  int missingCount() {
    return missingCount;
  }

  int missing(int index) {
    return missing[index];
  }

  /** The vector's number; absent if it is new and has not been added. */
  int id(int index) {
    return ids[index];
  }

  /** Looks again for a vector that was missing, and adds it if it still is and there is room. */
  int resolve(int index, boolean room) {
    int[] vector = tooWide.isEmpty() ? null : tooWide.get(index);
    int id;
    if (vector == null && packing == table.packing()) {
      id = table.find(keys, index * packing.words, hashes[index]);
      id =
          id == VectorTable.ABSENT && room
              ? table.add(keys, index * packing.words, hashes[index])
              : id;
    } else {
      if (vector == null) {
        vector = new int[packing.width()];
        packing.unpack(keys, index * packing.words, vector);
      }
      id = table.find(vector);
      id = id == VectorTable.ABSENT && room ? table.add(vector) : id;
    }
    ids[index] = id;
    return id;
  }
}
