package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Shape;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of the JDK's objects, such as the callbacks of a future, which no method shows.
 * It never writes one. Where the JVM has not opened their package, it uses {@code sun.misc.Unsafe}.
 */
final class ClosedFields {
  private static final ClassValue<Optional<Map<Field, MethodHandle>>> GETTERS =
      new ClassValue<>() {
        @Override
        protected Optional<Map<Field, MethodHandle>> computeValue(Class<?> type) {
          try {
            return Optional.of(gettersOf(type));
          } catch (ReflectiveOperationException | RuntimeException refused) {
            return Optional.empty();
          }
        }
      };

  private ClosedFields() {}

  /** What {@code object} has from classes of the JDK; null if this JVM does not let it be read. */
  static @Nullable Map<Field, @Nullable Object> of(Object object) {
    Map<Field, MethodHandle> getters = GETTERS.get(object.getClass()).orElse(null);
    if (getters == null) {
      return null;
    }
    Map<Field, @Nullable Object> values = new LinkedHashMap<>();
    for (Map.Entry<Field, MethodHandle> getter : getters.entrySet()) {
      try {
        values.put(getter.getKey(), (Object) getter.getValue().invokeExact(object));
      } catch (Error error) {
        throw error;
      } catch (Throwable refused) {
        return null;
      }
    }
    return values;
  }

  private static Map<Field, MethodHandle> gettersOf(Class<?> type)
      throws ReflectiveOperationException {
    Map<Field, MethodHandle> getters = new LinkedHashMap<>();
    // A future's callbacks are fork-join tasks, whose status says nothing about them.
    for (Class<?> level = type;
        level != null && level != ForkJoinTask.class;
        level = level.getSuperclass()) {
      for (Field field : Shape.isJdks(level) ? level.getDeclaredFields() : new Field[0]) {
        if (!Modifier.isStatic(field.getModifiers())) {
          getters.put(
              field, getter(field).asType(MethodType.methodType(Object.class, Object.class)));
        }
      }
    }
    return getters;
  }

  private static MethodHandle getter(Field field) throws ReflectiveOperationException {
    if (field.trySetAccessible()) {
      return MethodHandles.lookup().unreflectGetter(field);
    }
    Class<?> type = Class.forName("sun.misc.Unsafe");
    Field instance = type.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    Object unsafe = instance.get(null);
    Object offset = type.getMethod("objectFieldOffset", Field.class).invoke(unsafe, field);
    String kind = field.getType().isPrimitive() ? field.getType().getName() : "object";
    Method get =
        type.getMethod(
            "get" + Character.toUpperCase(kind.charAt(0)) + kind.substring(1),
            Object.class,
            long.class);
    return MethodHandles.insertArguments(
        MethodHandles.lookup().unreflect(get).bindTo(unsafe), 1, offset);
  }
}
