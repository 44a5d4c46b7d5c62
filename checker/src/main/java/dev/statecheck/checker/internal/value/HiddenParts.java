package dev.statecheck.checker.internal.value;

import dev.statecheck.model.internal.ValueTypes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.text.RuleBasedCollator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an object holds that {@link Shape#parts} leaves out, though code can get at it. */
final class HiddenParts {
  /** The instance fields of a class and of its superclasses, opened where that is allowed. */
  private record ClassFields(List<Field> open, boolean all) {}

  private static final ClassValue<ClassFields> FIELDS =
      new ClassValue<>() {
        @Override
        protected ClassFields computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            Stream.of(level.getDeclaredFields())
                .filter(
                    field -> !Modifier.isStatic(field.getModifiers()) && !ValueTypes.isCache(field))
                .forEach(fields::add);
          }
          List<Field> open =
              fields.stream()
                  .filter(
                      field -> !Shape.isJdks(field.getDeclaringClass()) && field.trySetAccessible())
                  .toList();
          return new ClassFields(open, open.size() == fields.size());
        }
      };

  /** The JDK's exceptions keep their fields closed, and show them as in {@code getErrorCode()}. */
  private static final ClassValue<List<Method>> GETTERS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          return Stream.of(type.getMethods())
              .filter(
                  method -> method.getParameterCount() == 0 && method.getReturnType() != void.class)
              .filter(method -> !Modifier.isStatic(method.getModifiers()))
              .filter(method -> Shape.isJdks(method.getDeclaringClass()))
              .filter(
                  method ->
                      Stream.of(Throwable.class.getMethods())
                          .noneMatch(common -> common.getName().equals(method.getName())))
              .filter(method -> Throwable.class.isAssignableFrom(method.getDeclaringClass()))
              .filter(method -> !method.getName().equals("iterator"))
              .toList();
        }
      };

  /** Writes one object, and collects what that refers to rather than write it too. */
  private static final class OneObjectStream extends ObjectOutputStream {
    private final List<@Nullable Object> held;
    private boolean begun;

    OneObjectStream(OutputStream bytes, List<@Nullable Object> held) throws IOException {
      super(bytes);
      this.held = held;
      enableReplaceObject(true);
    }

    @Override
    protected @Nullable Object replaceObject(Object object) {
      boolean first = !begun;
      begun = true;
      if (!first) {
        held.add(object);
      } else if (object instanceof SerializedLambda lambda) {
        held.addAll(captured(lambda));
      } else {
        return object;
      }
      return null;
    }
  }

  private HiddenParts() {}

  /** Its suppressed exceptions, and what it has from a class of the JDK. */
  static List<@Nullable Object> ofException(Throwable error) {
    List<@Nullable Object> parts = new ArrayList<>();
    parts.add(error.getSuppressed());
    parts.addAll(ofJdkException(error).values());
    return parts;
  }

  /** What it has from a class of the JDK, by the name of each method. */
  static Map<String, @Nullable Object> ofJdkException(Throwable error) {
    Map<String, @Nullable Object> parts = new TreeMap<>();
    for (Method getter : GETTERS.get(error.getClass())) {
      try {
        parts.put(getter.getName() + "()", getter.invoke(error));
      } catch (ReflectiveOperationException closedToAllCode) {
        parts.put(getter.getName() + "()", null);
      }
    }
    return parts;
  }

  /** What a collection that is not the JDK's was set up with, such as a capacity. */
  static List<@Nullable Object> ofCollection(Object collection) {
    List<@Nullable Object> parts = new ArrayList<>();
    for (Field field : FIELDS.get(collection.getClass()).open) {
      Class<?> type = JavaType.boxed(field.getType());
      if (Modifier.isFinal(field.getModifiers())
          && (type == Comparator.class || Shape.of(type).form() == Shape.Form.LEAF)) {
        parts.add(Shape.read(field, collection));
      }
    }
    return parts;
  }

  /**
   * The fields of an object that is not a value, or what a lambda captures; null if they cannot be
   * read.
   */
  static @Nullable List<@Nullable Object> ofObject(Object object) {
    if (object instanceof SerializedLambda lambda) {
      return captured(lambda);
    } else if (object instanceof RuleBasedCollator collator) {
      return Arrays.asList(
          collator.getRules(), collator.getStrength(), collator.getDecomposition());
    }
    ClassFields fields = FIELDS.get(object.getClass());
    List<@Nullable Object> parts = new ArrayList<>();
    if (fields.all) {
      fields.open.forEach(field -> parts.add(Shape.read(field, object)));
      return parts;
    }
    // The JDK's comparators keep their fields closed, but all are serializable.
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream stream = new OneObjectStream(bytes, parts)) {
      stream.writeObject(object);
    } catch (IOException | RuntimeException notSerializable) {
      return null;
    }
    parts.add(bytes.toString(StandardCharsets.ISO_8859_1));
    return parts;
  }

  private static List<@Nullable Object> captured(SerializedLambda lambda) {
    List<@Nullable Object> parts =
        new ArrayList<>(
            List.of(
                lambda.getImplClass(),
                lambda.getImplMethodName(),
                lambda.getImplMethodSignature()));
    for (int i = 0; i < lambda.getCapturedArgCount(); i++) {
      parts.add(lambda.getCapturedArg(i));
    }
    return parts;
  }
}
