package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Shape;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Date;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks inside mutable objects. */
final class PrivateFields {
  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          if (Shape.isJdks(type) || type.isArray()) {
            return List.of();
          }
          List<Field> fields = new ArrayList<>(fieldsOf(type.getSuperclass()));
          Stream.of(type.getDeclaredFields())
              .filter(field -> !Modifier.isStatic(field.getModifiers()))
              .filter(Field::trySetAccessible)
              .forEach(fields::add);
          return List.copyOf(fields);
        }
      };

  private PrivateFields() {}

  /** The instance fields that can be read, inherited ones first. */
  static List<Field> fieldsOf(Class<?> type) {
    return FIELDS.get(type);
  }

  /** Whether it is a local or anonymous class, which holds what it captured in synthetic fields. */
  static boolean captures(Class<?> type) {
    return fieldsOf(type).stream()
        .anyMatch(field -> field.isSynthetic() && !field.getName().startsWith("this$"));
  }

  /** What one of the JDK's mutable holders holds; anything else as it is. */
  @SuppressWarnings("JavaUtilDate") // Older code has them.
  static @Nullable Object unwrap(@Nullable Object value) {
    if (value instanceof AtomicBoolean flag) {
      return flag.get();
    } else if (value instanceof AtomicInteger number) {
      return number.get();
    } else if (value instanceof AtomicLong || value instanceof LongAdder) {
      return ((Number) value).longValue();
    } else if (value instanceof AtomicReference<?> reference) {
      return unwrap(reference.get());
    } else if (value instanceof StringBuilder || value instanceof StringBuffer) {
      return value.toString();
    } else if (value instanceof Date date) {
      return Instant.ofEpochMilli(date.getTime());
    }
    return value instanceof BitSet bits ? bits.stream().boxed().toList() : value;
  }
}
