package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Shape;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that reflection can see of an object, field by field. It only steers the search for hidden
 * state towards objects that differ: a finding always rests on what they do.
 */
record FieldValues(Map<String, List<@Nullable Object>> fields) {
  /** How much is read behind one field. */
  private static final int MAX_ENTRIES = 1_000;

  static FieldValues of(Object object, Set<String> except) {
    Map<String, List<@Nullable Object>> fields = new LinkedHashMap<>();
    for (Field field : PrivateFields.fieldsOf(object.getClass())) {
      if (!except.contains(field.getName())) {
        List<@Nullable Object> entries =
            fields.computeIfAbsent(field.getName(), name -> new ArrayList<>());
        entries.addAll(flatten(Shape.read(field, object), object));
      }
    }
    if (Shape.of(object.getClass()).form() != Shape.Form.OPAQUE && fields.isEmpty()) {
      fields.put("its elements", flatten(object, fields));
    }
    return new FieldValues(fields);
  }

  List<String> differences(FieldValues other) {
    return fields.entrySet().stream()
        .filter(field -> !field.getValue().equals(other.fields.get(field.getKey())))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static List<@Nullable Object> flatten(@Nullable Object first, Object owner) {
    List<@Nullable Object> entries = new ArrayList<>();
    IdentityHashMap<Object, Integer> seen = new IdentityHashMap<>();
    seen.put(owner, 0);
    ArrayDeque<Object> waiting = new ArrayDeque<>();
    enter(first, entries, seen, waiting);
    while (!waiting.isEmpty() && entries.size() < MAX_ENTRIES) {
      Object value = waiting.remove();
      Shape shape = Shape.of(value.getClass());
      if (shape.form() == Shape.Form.OPAQUE) {
        for (Field field : PrivateFields.fieldsOf(value.getClass())) {
          enter(Shape.read(field, value), entries, seen, waiting);
        }
      } else {
        @Nullable Object[] parts = shape.parts(value);
        entries.add(parts.length);
        for (Object part : parts) {
          enter(part, entries, seen, waiting);
        }
      }
    }
    return entries;
  }

  private static void enter(
      @Nullable Object held,
      List<@Nullable Object> entries,
      IdentityHashMap<Object, Integer> seen,
      ArrayDeque<Object> waiting) {
    Object value = PrivateFields.unwrap(held);
    if (value == null || Shape.of(value.getClass()).form() == Shape.Form.LEAF) {
      entries.add(value);
      return;
    }
    Integer earlier = seen.putIfAbsent(value, seen.size());
    entries.add(earlier == null ? value.getClass() : List.of(earlier));
    if (earlier == null) {
      waiting.add(value);
    }
  }
}
