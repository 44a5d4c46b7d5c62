package dev.statecheck.checker.internal.search;

import org.jspecify.annotations.Nullable;

/** A map from two small numbers, without boxing. For one thread. */
final class PairMap<T> {
  private long[] keys = new long[4];
  private @Nullable Object[] values = new Object[4];
  private int size;

  @SuppressWarnings("unchecked") // Only T is put in.
  @Nullable T get(int first, int second) {
    return (T) values[place((long) first << 32 | second)];
  }

  /** Adds a pair that is not in the map. */
  T put(int first, int second, T value) {
    if (2 * ++size > keys.length) {
      long[] oldKeys = keys;
      @Nullable Object[] oldValues = values;
      keys = new long[2 * oldKeys.length];
      values = new Object[keys.length];
      for (int i = 0; i < oldKeys.length; i++) {
        set(oldKeys[i], oldValues[i]);
      }
    }
    set((long) first << 32 | second, value);
    return value;
  }

  int size() {
    return size;
  }

  private void set(long key, @Nullable Object value) {
    if (value != null) {
      int place = place(key);
      keys[place] = key;
      values[place] = value;
    }
  }

  private int place(long key) {
    int mask = keys.length - 1;
    int place = (int) ((key * 0x9E3779B97F4A7C15L) >>> 37) & mask;
    while (values[place] != null && keys[place] != key) {
      place = (place + 1) & mask;
    }
    return place;
  }
}
