package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaType;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of the state type, such as a field, with the distinct values that it was seen to hold. */
final class StatePart {
  /** What {@link #read} gives for a state that has no such part. */
  static final Object MISSING = new Object();

  /** How a part is made of its children. */
  enum Structure {
    /** It has none. */
    PLAIN,
    /** It is one of them: the members of a sealed type, or the classes seen in an open one. */
    CHOICE,
    /** It has all of them: fields, a composition's features, or the places of a fixed-size list. */
    PRODUCT,
    /** It is empty, or holds its one child. */
    OPTIONAL,
    /** It holds any number of its children, which are keys and values for a map. */
    COLLECTION
  }

  /** Takes a part's value out of its parent's. */
  interface Pick {
    @Nullable Object from(Object outer);
  }

  /** Such as {@code Loaded.items} or {@code managers[0].phase}; empty for the whole state. */
  final String name;

  /** The names of the fields that lead to it, for naming a variable. */
  final List<String> words;

  final JavaType type;

  /** Without null. */
  final List<Object> values;

  final List<StatePart> children = new ArrayList<>();
  final @Nullable StatePart parent;
  Structure structure = Structure.PLAIN;
  @Nullable Field field;
  boolean nullable;
  private final Pick pick;

  StatePart(
      @Nullable StatePart parent,
      String name,
      List<String> words,
      JavaType type,
      List<Object> values,
      Pick pick) {
    this.parent = parent;
    this.name = name;
    this.words = words;
    this.type = type;
    this.values = values;
    this.pick = pick;
  }

  @SuppressWarnings("ReferenceEquality") // MISSING is a marker.
  static boolean exists(@Nullable Object value) {
    return value != MISSING;
  }

  @Nullable Object read(Object state) {
    if (parent == null) {
      return state;
    }
    Object outer = parent.read(state);
    return outer == null || !exists(outer) ? MISSING : pick.from(outer);
  }

  /** It and every part within it that one state has at most once. */
  Stream<StatePart> all() {
    return structure == Structure.COLLECTION
        ? Stream.of(this)
        : Stream.concat(Stream.of(this), children.stream().flatMap(StatePart::all));
  }

  /** Whether it is only its parent, narrowed to one class. */
  boolean isCase() {
    return parent != null && parent.structure == Structure.CHOICE;
  }

  /** The values without repeats, by the checker's identity; null counts as one. */
  static <T extends @Nullable Object> List<T> distinct(Collection<T> values) {
    Map<Object, T> seen = new LinkedHashMap<>();
    values.forEach(value -> seen.putIfAbsent(Identity.loosely(value), value));
    return new ArrayList<>(seen.values());
  }
}
