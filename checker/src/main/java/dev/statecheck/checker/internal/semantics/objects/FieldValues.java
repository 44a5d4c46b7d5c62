package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Shape;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that can be seen of an object, field by field. It only steers the search for hidden state
 * towards objects that differ: a finding always rests on what they do.
 *
 * @param unreadable for each field that could not be read whole, what it holds
 */
record FieldValues(Map<String, List<@Nullable Object>> fields, Map<String, String> unreadable) {
  /**
   * Leaves out the object's fields that {@code skipped} accepts. What {@code apart} accepts further
   * down is listed under its own name, so that a counter or a time stamp there does not count as a
   * change of all that holds it.
   */
  static FieldValues of(
      ObjectRun run, Predicate<Field> skipped, Predicate<Field> apart, boolean hidesTimes) {
    FieldValues values = new FieldValues(new LinkedHashMap<>(4), new TreeMap<>());
    Object object = run.object();
    List<Field> own = PrivateFields.fieldsOf(object.getClass());
    BiConsumer<Field, @Nullable Object> read =
        (field, held) -> {
          HeapReader reader = new HeapReader(hidesTimes).ignoring(apart);
          reader.names.put(object, "the object");
          values.add(field.getName(), reader.read(held, field));
          for (HeapReader.Visit inner : reader.leftOut) {
            if (inner.place() instanceof Field place && !skipped.test(place)) {
              HeapReader rest = new HeapReader(hidesTimes);
              rest.names.putAll(reader.names);
              values.add(place.getName(), rest.read(inner.value(), place));
            }
          }
        };
    for (Field field : own) {
      if (!skipped.test(field)) {
        read.accept(field, Shape.read(field, object));
      }
    }
    if (own.isEmpty()) {
      values.add("its elements", new HeapReader(hidesTimes).read(object, ""));
    }
    if (run.reference() != null && !skipped.test(ReferenceObject.FIELD)) {
      read.accept(ReferenceObject.FIELD, run.reference());
    }
    return values;
  }

  private void add(String name, HeapReader reader) {
    fields.computeIfAbsent(name, unused -> new ArrayList<>()).addAll(reader.tokens);
    Optional.ofNullable(reader.unreadable()).ifPresent(what -> unreadable.put(name, what));
  }

  /** The classes of the objects that it has read, loggers apart. */
  List<Class<?>> classes() {
    return fields.values().stream()
        .flatMap(List::stream)
        .filter(Class.class::isInstance)
        .distinct()
        .<Class<?>>map(Class.class::cast)
        .filter(type -> !type.isArray() && HeapReader.hasCode(type) && type != Times.class)
        .toList();
  }

  List<String> differences(FieldValues other) {
    return fields.entrySet().stream()
        .filter(field -> !field.getValue().equals(other.fields.get(field.getKey())))
        .map(Map.Entry::getKey)
        .toList();
  }
}
