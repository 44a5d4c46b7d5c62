package dev.statecheck.checker.internal.value;

import java.lang.reflect.Field;

/** A field of a record, with its type as the record's type arguments make it. */
public record TypedField(Field field, JavaType type) {
  public String name() {
    return field.getName();
  }

  public Class<?> owner() {
    return field.getDeclaringClass();
  }

  public boolean isNullable() {
    return Shape.isNullable(field);
  }
}
