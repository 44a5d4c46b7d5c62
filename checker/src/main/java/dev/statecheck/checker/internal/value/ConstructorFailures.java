package dev.statecheck.checker.internal.value;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells an exception that a state's constructor threw from any other. */
public final class ConstructorFailures {
  /** By name, the records that each type is or can hold. */
  private static final ClassValue<Map<String, Class<?>>> RECORDS =
      new ClassValue<>() {
        @Override
        protected Map<String, Class<?>> computeValue(Class<?> stateType) {
          Map<String, Class<?>> records = new HashMap<>();
          collect(JavaType.of(stateType), records);
          return records;
        }
      };

  private ConstructorFailures() {}

  /** The record, among the states or inside one, whose constructor threw; null if none did. */
  public static @Nullable Class<?> recordThatThrew(Class<?> stateType, Throwable error) {
    return constructorsIn(error)
        .map(RECORDS.get(stateType)::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  public static boolean threw(Class<?> type, Throwable error) {
    return constructorsIn(error).anyMatch(type.getName()::equals);
  }

  /** The names of the classes that were being constructed, innermost first. */
  private static Stream<String> constructorsIn(Throwable error) {
    return Stream.of(error.getStackTrace())
        .filter(frame -> frame.getMethodName().equals("<init>"))
        .map(StackTraceElement::getClassName);
  }

  private static void collect(JavaType type, Map<String, Class<?>> records) {
    type.arguments().forEach(argument -> collect(argument, records));
    type.variants().forEach(variant -> collect(JavaType.of(variant.raw()), records));
    if (type.shape().isBuiltFromFields() && records.put(type.raw().getName(), type.raw()) == null) {
      type.fields().forEach(field -> collect(field.type(), records));
    }
  }
}
