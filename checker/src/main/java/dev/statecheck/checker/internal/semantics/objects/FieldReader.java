package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.CollectionForm;
import dev.statecheck.checker.internal.value.ContainerValues;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.generated.GeneratedRecords;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Copies an object's fields into a record. It follows them into collections, and into objects from
 * the same jar or folder of classes; of anything else it only sees whether it is there.
 */
public final class FieldReader {
  /** Stands for an object that is not read. */
  enum Unread {
    PRESENT
  }

  /** Names that a generated record needs for its own methods. */
  private static final Set<String> TAKEN = Set.of("hashCode", "toString", "getClass", "object");

  private record RecordCopy(Class<?> recordType, List<Field> fields) {}

  private final Class<?> root;
  private final List<String> ignored;
  private final Map<Class<?>, RecordCopy> copies = new ConcurrentHashMap<>();
  private final Set<String> unread = new ConcurrentSkipListSet<>();
  private UnaryOperator<Object> rebuild = UnaryOperator.identity();

  public FieldReader(Object sample, List<String> ignored) {
    this.root = sample.getClass();
    this.ignored = ignored;
    List<String> names = declaredIn(root).stream().map(Field::getName).toList();
    for (String name : ignored) {
      if (!names.contains(name)) {
        throw new SpecException(
            "readingFieldsExcept(\"%s\") names no field of %s. The fields are: %s."
                .formatted(name, nameOf(root), String.join(", ", names)));
      }
    }
    if (copyOf(sample).fields.isEmpty()) {
      throw new SpecException(
          "%s has no fields that can be read. Say what its state is with .observing(…)."
              .formatted(nameOf(root)));
    }
  }

  public Class<?> stateType() {
    return Objects.requireNonNull(copies.get(root)).recordType;
  }

  public void rebuildWith(UnaryOperator<Object> objectInState) {
    rebuild = objectInState;
  }

  public Object read(Object object) {
    if (object.getClass() != root) {
      throw new SpecException(
          "The factory makes both a %s and a %s. It must always make the same object."
              .formatted(nameOf(root), nameOf(object.getClass())));
    }
    return toRecord(object, new ArrayList<>());
  }

  public List<String> notes() {
    return unread.isEmpty() ? List.of() : List.of("fields not read: " + String.join(", ", unread));
  }

  private Object toRecord(Object object, List<Object> enclosing) {
    RecordCopy copy = copyOf(object);
    @Nullable Object[] values = new Object[copy.fields.size()];
    enclosing.add(object);
    for (int i = 0; i < values.length; i++) {
      Field field = copy.fields.get(i);
      values[i] = copy(Shape.read(field, object), field, enclosing);
    }
    enclosing.remove(enclosing.size() - 1);
    return GeneratedRecords.make(copy.recordType, values);
  }

  @SuppressWarnings("ReferenceEquality") // A cycle leads back to the very same object.
  private @Nullable Object copy(@Nullable Object held, Field field, List<Object> enclosing) {
    Object value = PrivateFields.unwrap(held);
    if (value == null || Shape.of(value.getClass()).form() == Shape.Form.LEAF) {
      return value;
    } else if (enclosing.stream().anyMatch(outer -> outer == value)) {
      return Unread.PRESENT;
    } else if (isContainer(value)) {
      return copyContainer(value, field, enclosing);
    } else if (isValue(value)) {
      return value;
    } else if (isOwn(value.getClass())) {
      return toRecord(value, enclosing);
    }
    unread.add(describe(field));
    return Unread.PRESENT;
  }

  private Object copyContainer(Object container, Field field, List<Object> enclosing) {
    Shape shape = Shape.of(container.getClass());
    List<@Nullable Object> parts = new ArrayList<>();
    enclosing.add(container);
    for (Object part : shape.parts(container)) {
      parts.add(copy(part, field, enclosing));
    }
    enclosing.remove(enclosing.size() - 1);
    // The copy must not turn an order that comes from hash codes into one that counts.
    boolean hashed =
        (container instanceof Map || container instanceof Set)
            && CollectionForm.of(container).hashed();
    if (shape.form() == Shape.Form.MAP) {
      Map<@Nullable Object, @Nullable Object> map =
          hashed ? new HashMap<>() : new LinkedHashMap<>();
      for (int i = 0; i < parts.size(); i += 2) {
        map.put(parts.get(i), parts.get(i + 1));
      }
      return Collections.unmodifiableMap(map);
    } else if (hashed) {
      return Collections.unmodifiableSet(new HashSet<>(parts));
    }
    Class<?> collection = shape.form() == Shape.Form.SET ? Set.class : List.class;
    return ContainerValues.make(container instanceof Optional ? Optional.class : collection, parts);
  }

  private RecordCopy copyOf(Object object) {
    return copies.computeIfAbsent(object.getClass(), type -> declareCopy(object));
  }

  private RecordCopy declareCopy(Object sample) {
    List<Field> fields = new ArrayList<>();
    List<GeneratedRecords.Component> components = new ArrayList<>();
    Set<String> names = new HashSet<>(TAKEN);
    for (Field field : declaredIn(sample.getClass())) {
      if ((sample.getClass() == root && ignored.contains(field.getName()))
          || (Modifier.isFinal(field.getModifiers()) && isOpaque(Shape.read(field, sample)))) {
        unread.add(describe(field));
        continue;
      }
      String name = field.getName();
      while (!names.add(name)) {
        name += "_";
      }
      Class<?> type = field.getType();
      boolean kept = type.isPrimitive() || Shape.of(type).form() == Shape.Form.LEAF;
      fields.add(field);
      components.add(new GeneratedRecords.Component(name, kept ? type : Object.class, field));
    }
    String name = nameOf(sample.getClass());
    return new RecordCopy(
        GeneratedRecords.ofFields(name, components, state -> rebuild.apply(state)), fields);
  }

  private boolean isOpaque(@Nullable Object value) {
    return value != null
        && value.getClass().isInstance(PrivateFields.unwrap(value))
        && !isContainer(value)
        && !isValue(value)
        && !isOwn(value.getClass());
  }

  private boolean isOwn(Class<?> type) {
    return !Shape.isJdks(type)
        && !Shape.isFunction(type)
        && Shape.of(type).form() != Shape.Form.PROXY
        && (Shape.of(type).isJavaRecord() || sourceOf(type).equals(sourceOf(root)));
  }

  private static String sourceOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return String.valueOf(source == null ? null : source.getLocation());
  }

  private static boolean isContainer(Object value) {
    return switch (Shape.of(value.getClass()).form()) {
      case SEQUENCE, SET, MAP, ARRAY, OPTIONAL -> true;
      default -> false;
    };
  }

  private static boolean isValue(Object value) {
    try {
      return Shape.of(value.getClass()).form() != Shape.Form.OPAQUE && Identity.of(value) != null;
    } catch (SpecException holdsSomethingMutable) {
      return false;
    }
  }

  private static List<Field> declaredIn(Class<?> type) {
    return PrivateFields.fieldsOf(type).stream().filter(field -> !field.isSynthetic()).toList();
  }

  private static String describe(Field field) {
    return nameOf(field.getDeclaringClass()) + "." + field.getName();
  }

  private static String nameOf(Class<?> type) {
    return type.isAnonymousClass() || type.isHidden()
        ? nameOf(type.getSuperclass())
        : type.getSimpleName();
  }
}
