package dev.statecheck.checker.internal.tools.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Somewhere that values stand, such as one field of a call's first argument, and what has been seen
 * there.
 */
final class Position {
  private final String place;
  private final String path;
  private final Map<Object, Position> children = new HashMap<>();

  /** The types that each word has stood for. */
  private final Map<String, Set<Class<?>>> types = new HashMap<>();

  /** For the hash of a linked set or map, that of the order in which it first came. */
  private final Map<Long, Long> orders = new HashMap<>();

  private boolean reordered;
  private boolean hashed;

  Position(String place, String path) {
    this.place = place;
    this.path = path;
  }

  /** The position of a field. Fields of different types are never mistaken for one another. */
  Position field(Class<?> owner, int index, String name) {
    return child(owner, "").child(index, name.isEmpty() || path.isEmpty() ? name : "." + name);
  }

  Position element(String index) {
    return child(index, "[" + index + "]");
  }

  private Position child(Object key, String step) {
    Position child = children.get(key);
    if (child == null) {
      child = new Position(place, path + step);
      children.put(key, child);
    }
    return child;
  }

  /** The types that {@code word} has stood for here, to which the caller adds. */
  Set<Class<?>> typesOf(String word) {
    return types.computeIfAbsent(word, unused -> new HashSet<>());
  }

  /** Notes a set or map that has an order. */
  void noteOrder(String sorted, String inOrder) {
    long order = Digest.of(inOrder);
    reordered |= orders.computeIfAbsent(Digest.of(sorted), unused -> order) != order;
  }

  /**
   * Notes one that has none, so that the order of a linked copy differs from one JVM to the next.
   */
  void noteHashed() {
    hashed = true;
  }

  /** Whether two sets or maps here differ in nothing but an order that the code chose. */
  boolean orderCounts() {
    return reordered && !(hashed && place.startsWith(RowValues.STATE));
  }

  /** Such as {@code items[0].price in argument 1 of charge(…)}. */
  @Override
  public String toString() {
    return path.isEmpty() ? place : path + " in " + place;
  }
}
