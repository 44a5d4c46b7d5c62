package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.model.internal.Kind;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells an exception from the constructor of a state's record from any other. */
final class ConstructorFailures {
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
  static @Nullable Class<?> in(Occurrence.HandlerFailed failed, Subjects names) {
    Class<?> stateType = names.feature(failed.instance()).stateType();
    for (StackTraceElement frame : failed.error().getStackTrace()) {
      Class<?> record = RECORDS.get(stateType).get(frame.getClassName());
      if (record != null && frame.getMethodName().equals("<init>")) {
        return record;
      }
    }
    return null;
  }

  private static void collect(JavaType type, Map<String, Class<?>> records) {
    type.arguments().forEach(argument -> collect(argument, records));
    for (Kind leaf : Kind.of(type.raw()).leaves()) {
      if (leaf.type().isRecord() && records.put(leaf.type().getName(), leaf.type()) == null) {
        for (RecordComponent field : leaf.type().getRecordComponents()) {
          collect(type.resolve(field.getGenericType()), records);
        }
      }
    }
  }
}
