package dev.statecheck.checker.internal.value;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Numbers things from 0 by a key, and keeps the first of each. Thread-safe. */
public final class Interner<T> {
  private final Map<Object, Integer> codes = new ConcurrentHashMap<>();
  private volatile Object[] values = new Object[16];
  private int size;

  public int code(Object key, T value) {
    Integer code = codes.get(key);
    return code != null ? code : add(key, value);
  }

  private synchronized int add(Object key, T value) {
    Integer known = codes.get(key);
    if (known != null) {
      return known;
    }
    Object[] room = size < values.length ? values : Arrays.copyOf(values, size * 2);
    room[size] = value;
    values = room;
    codes.put(key, size);
    return size++;
  }

  @SuppressWarnings("unchecked") // Only T is put in.
  public T value(int code) {
    return (T) values[code];
  }

  public synchronized int size() {
    return size;
  }
}
