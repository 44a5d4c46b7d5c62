package dev.statecheck.checker.internal.value.generated;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record that holds the values of an object's fields. */
public interface FieldsRecord extends Fields<Object> {
  /** Stands for a field that a table of version 1 does not have. */
  enum Omitted {
    FIELD
  }

  @Override
  default boolean is(String field) {
    return get(field, boolean.class);
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // Checked against the boxed type; null as it is.
  default <V> V get(String field, Class<V> type) {
    Object value = this;
    for (String name : field.split("\\.", -1)) {
      value = value == null ? null : valueOf(value, name);
    }
    if (value == null ? type.isPrimitive() : !JavaType.boxed(type).isInstance(value)) {
      throw new IllegalArgumentException(
          "%s is %s, which is no %s".formatted(field, Text.of(value), type.getSimpleName()));
    }
    return (V) value;
  }

  @Override
  default Object object() {
    return GeneratedRecords.rebuild(this);
  }

  private static @Nullable Object valueOf(Object owner, String name) {
    Shape shape = Shape.of(owner.getClass());
    List<String> names = shape.fieldNames();
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          "%s has no field %s; its fields are: %s"
              .formatted(owner.getClass().getSimpleName(), name, String.join(", ", names)));
    }
    return shape.parts(owner)[names.indexOf(name)];
  }
}
