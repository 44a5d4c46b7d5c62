package dev.statecheck.checker.internal.tools.guard;

import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes values apart into the named facts that a guard can test, such as {@code cart.size}. */
public final class Facts {
  /** Of one value. Those nearest its top are kept. */
  private static final int MAX_FACTS = 64;

  private static final int MAX_ELEMENTS = 4;

  private record Named(String name, @Nullable Object value) {}

  private Facts() {}

  /**
   * The input's fields, then the state's. A name that both have begins with {@code input.} or
   * {@code state.}, and a value without fields, such as a number, goes by that word alone.
   */
  public static Map<String, @Nullable Object> of(Object state, Object input) {
    Map<String, @Nullable Object> facts = new LinkedHashMap<>();
    add(top("input", input, state), facts);
    add(top("state", state, input), facts);
    return facts;
  }

  /** The value itself, then its parts. */
  public static Map<String, @Nullable Object> named(String name, @Nullable Object value) {
    Map<String, @Nullable Object> facts = new LinkedHashMap<>();
    add(List.of(new Named(name, value)), facts);
    return facts;
  }

  private static List<Named> top(String role, Object value, Object other) {
    Shape shape = Shape.of(value.getClass());
    if (!hasFields(shape)) {
      return value instanceof Enum ? List.of() : List.of(new Named(role, value));
    }
    Shape otherShape = Shape.of(other.getClass());
    List<String> taken = new ArrayList<>(otherShape.fieldNames());
    if (!taken.isEmpty() || !(hasFields(otherShape) || other instanceof Enum)) {
      taken.addAll(List.of("input", "state"));
    }
    List<Named> fields = new ArrayList<>();
    for (Field field : shape.fields()) {
      String name = field.getName();

      fields.add(
          new Named(taken.contains(name) ? role + "." + name : name, Shape.read(field, value)));
    }
    return fields;
  }

  private static boolean hasFields(Shape shape) {
    return shape.form() == Shape.Form.RECORD || shape.form() == Shape.Form.CLASS;
  }

  private static void add(List<Named> top, Map<String, @Nullable Object> facts) {
    List<Named> all = new ArrayList<>(top);
    for (int i = 0; i < all.size(); i++) {
      Named next = all.get(i);
      facts.put(next.name, next.value);
      if (next.value != null && all.size() < MAX_FACTS) {
        addParts(next.name, next.value, all);
      }
    }
  }

  private static void addParts(String name, Object value, List<Named> all) {
    Shape shape = Shape.of(value.getClass());
    if (hasFields(shape)) {
      for (Field field : shape.fields()) {
        all.add(new Named(name + "." + field.getName(), Shape.read(field, value)));
      }
    } else if (value instanceof String text) {
      all.add(new Named(name + ".length", text.length()));
    } else if (value instanceof Optional<?> optional) {
      optional.ifPresent(held -> all.add(new Named(name + ".value", held)));
    } else if (value instanceof Set<?> set) {
      all.add(new Named(name + ".size", set.size()));
    } else if (value instanceof Map<?, ?> map) {
      all.add(new Named(name + ".size", map.size()));
      map.entrySet().stream()
          .map(entry -> new Named(name + "[" + Text.of(entry.getKey()) + "]", entry.getValue()))
          .sorted(Comparator.comparing(Named::name))
          .limit(MAX_ELEMENTS)
          .forEach(all::add);
    } else if (shape.form() == Shape.Form.SEQUENCE || shape.form() == Shape.Form.ARRAY) {
      @Nullable Object[] elements = shape.parts(value);
      all.add(new Named(name + ".size", elements.length));
      if (elements.length > 0) {
        all.add(new Named(name + ".last", elements[elements.length - 1]));
      }
      for (int i = 0; i < Math.min(elements.length, MAX_ELEMENTS); i++) {
        all.add(new Named(name + "[" + i + "]", elements[i]));
      }
    }
  }
}
