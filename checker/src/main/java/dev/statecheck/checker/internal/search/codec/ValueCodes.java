package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.ValueKeys;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Numbers values from 0 by a key, and knows which of them are equal all the same. Thread-safe.
 *
 * <p>Values with one key can still differ in an order that comes from hash codes. The one that is
 * kept is from the lowest node, whichever worker comes first. No node of that batch can hold it, so
 * it is settled before it is read.
 */
final class ValueCodes<T> {

  private static final class Coded<T> {
    final int code;
    int firstEqual;
    volatile int node;
    volatile T value;

    Coded(int code, int node, T value) {
      this.code = code;
      this.firstEqual = code;
      this.node = node;
      this.value = value;
    }
  }

  /** Works its key out again when it is compared, so that only one key is kept for a value. */
  private final class ByEquals {
    final Coded<T> coded;
    final int hash;

    ByEquals(Coded<T> coded, int hash) {
      this.coded = coded;
      this.hash = hash;
    }

    Object key() {
      return keyByEquals.apply(coded.value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ValueCodes<?>.ByEquals that
          && hash == that.hash
          && key().equals(that.key());
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final Function<T, Object> key;
  private final Function<T, Object> keyByEquals;
  private final Map<Object, Coded<T>> byKey = new ConcurrentHashMap<>();
  private final Map<ByEquals, Coded<T>> firsts = new HashMap<>();
  private volatile Coded<?>[] byCode = new Coded<?>[16];
  private volatile boolean hasTwins;
  private int size;

  ValueCodes(Function<T, Object> key, Function<T, Object> keyByEquals) {
    this.key = key;
    this.keyByEquals = keyByEquals;
  }

  static ValueCodes<Object> of(ValueKeys keys) {
    return new ValueCodes<>(keys::of, Identity::of);
  }

  int code(T value) {
    Object own = key.apply(value);
    Coded<T> known = byKey.get(own);
    if (known == null) {
      known = add(own, value, keyByEquals.apply(value));
    }
    int node = CheckerThread.node();
    if (node >= 0 && node < known.node) {
      replace(known, node, value);
    }
    return known.code;
  }

  private synchronized Coded<T> add(Object own, T value, Object byEquals) {
    Coded<T> known = byKey.get(own);
    if (known != null) {
      return known;
    }
    Coded<T> coded = new Coded<>(size, CheckerThread.node(), value);
    // Where the two keys are one, the value holds nothing in which an equal one could differ.
    Coded<T> first =
        byEquals.equals(own)
            ? null
            : firsts.putIfAbsent(new ByEquals(coded, byEquals.hashCode()), coded);
    if (first != null) {
      coded.firstEqual = first.code;
      hasTwins = true;
    }
    Coded<?>[] room = size < byCode.length ? byCode : Arrays.copyOf(byCode, size * 2);
    room[size++] = coded;
    byCode = room;
    byKey.put(own, coded);
    return coded;
  }

  private synchronized void replace(Coded<T> known, int node, T value) {
    if (node < known.node) {
      known.node = node;
      known.value = value;
    }
  }

  @SuppressWarnings("unchecked") // Only T is put in.
  T value(int code) {
    return (T) byCode[code].value;
  }

  synchronized int size() {
    return size;
  }

  /** The lowest code of a value that equals this one. */
  int firstEqual(int code) {
    return byCode[code].firstEqual;
  }

  /** Whether two of the values are equal. */
  boolean hasTwins() {
    return hasTwins;
  }

  /** Whether each value still has the key that it had when it was numbered. */
  boolean isIntact() {
    return byKey.entrySet().stream()
        .allMatch(entry -> entry.getKey().equals(key.apply(entry.getValue().value)));
  }
}
