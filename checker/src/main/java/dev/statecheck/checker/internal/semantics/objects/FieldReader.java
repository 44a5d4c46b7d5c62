package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Handles;
import dev.statecheck.checker.internal.environment.StandInClock;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.value.CollectionForm;
import dev.statecheck.checker.internal.value.ContainerValues;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.generated.FieldsRecord;
import dev.statecheck.checker.internal.value.generated.GeneratedRecords;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies an object's fields into a record. It follows them into collections, and into objects from
 * the same jar or folder of classes or from a package that the spec names; of anything else it only
 * sees whether it is there.
 */
public final class FieldReader implements StateReader {
  /** Stands for an object that is not read. */
  enum Unread {
    PRESENT
  }

  /** Names that a generated record needs for its own methods. */
  private static final Set<String> TAKEN = Set.of("hashCode", "toString", "getClass", "object");

  private record RecordCopy(
      Class<?> recordType, List<Field> fields, List<GeneratedRecords.Component> components) {}

  /** Where the reading of one object has got to. */
  private static final class Descent {
    final boolean readsSynchronizers;
    final List<Object> enclosing = new ArrayList<>();

    /** The field of the object itself that is being read. */
    String field = "";

    Descent(boolean readsSynchronizers) {
      this.readsSynchronizers = readsSynchronizers;
    }
  }

  private final Class<?> root;
  private final List<String> ignored;
  private final FieldSelection selection;
  private final Set<String> sources = new HashSet<>();
  private final RecordCopy rootCopy;
  private final Class<?> stateType;
  private final @Nullable FieldDigits digits;
  private final Map<Class<?>, RecordCopy> copies = new ConcurrentHashMap<>();
  private final Set<String> unread = new ConcurrentSkipListSet<>();
  private final Set<String> partlyRead = new ConcurrentSkipListSet<>();
  private UnaryOperator<Object> rebuild = UnaryOperator.identity();

  /** An object with a world may keep all its state in its calls, and so need have no fields. */
  public FieldReader(
      Object sample,
      @Nullable Object reference,
      List<String> ignored,
      FieldSelection selection,
      boolean hasWorld) {
    this.root = sample.getClass();
    this.ignored = ignored;
    this.selection = selection;
    Stream.of(sample, reference)
        .filter(Objects::nonNull)
        .forEach(one -> sources.add(sourceOf(one.getClass())));
    List<String> names = declaredIn(root).stream().map(Field::getName).toList();
    for (String name : ignored) {
      if (!names.contains(name)) {
        throw new SpecException(
            "readingFieldsExcept(\"%s\") names no field of %s. The fields are: %s."
                .formatted(name, nameOf(root), String.join(", ", names)));
      }
    }
    rootCopy = copyOf(sample, new Descent(true));
    if (rootCopy.fields.isEmpty() && !hasWorld) {
      throw new SpecException(
          "%s has no fields that can be read. Say what its state is with .observing(…)."
              .formatted(nameOf(root)));
    }
    List<GeneratedRecords.Component> all = new ArrayList<>(rootCopy.components);
    all.add(
        new GeneratedRecords.Component(
            names.contains("reference") ? "theReference" : "reference", Object.class, null));
    stateType =
        reference == null
            ? rootCopy.recordType
            : GeneratedRecords.ofFields(nameOf(root), all, state -> rebuild.apply(state));
    digits = FieldDigits.of(stateType);
  }

  public Class<?> stateType() {
    return stateType;
  }

  public void rebuildWith(UnaryOperator<Object> objectInState) {
    rebuild = objectInState;
  }

  @Override
  public Object read(Object object, @Nullable Object reference, Modelling modelling) {
    return GeneratedRecords.make(stateType, stateValues(object, reference, modelling));
  }

  @Override
  public ObjectView view(Object object, @Nullable Object reference, Modelling modelling) {
    return ObjectView.ofFields(stateType, stateValues(object, reference, modelling), digits);
  }

  private @Nullable Object[] stateValues(
      Object object, @Nullable Object reference, Modelling modelling) {
    if (object.getClass() != root) {
      throw new SpecException(
          "The factory makes both a %s and a %s. It must always make the same object."
              .formatted(nameOf(root), nameOf(object.getClass())));
    }
    Descent at = new Descent(modelling.followsObjectsFully());
    @Nullable Object[] own = valuesOf(object, rootCopy, at);
    if (reference == null) {
      return own;
    }
    @Nullable Object[] all = Arrays.copyOf(own, own.length + 1);
    at.field = ReferenceObject.FIELD.getName();
    at.enclosing.add(object);
    all[own.length] = copy(reference, ReferenceObject.FIELD, at);
    return all;
  }

  @Override
  public boolean includesReference() {
    return true;
  }

  @Override
  public boolean covers(Field field) {
    return !ignores(field)
        && (field.getType().isPrimitive()
            || field.getType().isEnum()
            || field.getType() == String.class)
        && !field.isSynthetic();
  }

  @Override
  public boolean ignores(Field field) {
    return isExcepted(field) || selection.ignores(field);
  }

  private boolean isExcepted(Field field) {
    return ignored.contains(field.getName()) && field.getDeclaringClass().isAssignableFrom(root);
  }

  @Override
  public Set<String> partlyRead() {
    return partlyRead;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(selection.notes());
    if (!unread.isEmpty()) {
      notes.add("fields not read: " + String.join(", ", unread));
    }
    return notes;
  }

  private Object toRecord(Object object, Descent at) {
    RecordCopy copy = copyOf(object, at);
    return GeneratedRecords.make(copy.recordType, valuesOf(object, copy, at));
  }

  private @Nullable Object[] valuesOf(Object object, RecordCopy copy, Descent at) {
    @Nullable Object[] values = new Object[copy.fields.size()];
    at.enclosing.add(object);
    for (int i = 0; i < values.length; i++) {
      Field field = copy.fields.get(i);
      Object held = Shape.read(field, object);
      values[i] = field.getType().isPrimitive() ? held : copyField(held, field, at);
    }
    at.enclosing.remove(at.enclosing.size() - 1);
    return values;
  }

  private @Nullable Object copyField(@Nullable Object held, Field field, Descent at) {
    at.field = at.enclosing.size() == 1 ? field.getName() : at.field;
    boolean omitted =
        !at.readsSynchronizers
            && Modifier.isFinal(field.getModifiers())
            && held != null
            && Synchronizers.read(held) != null;
    return omitted ? FieldsRecord.Omitted.FIELD : copy(held, field, at);
  }

  @SuppressWarnings("ReferenceEquality") // A cycle leads back to the very same object.
  private @Nullable Object copy(@Nullable Object held, Field field, Descent at) {
    Object value = PrivateFields.unwrap(held);
    if (value == null || Shape.of(value.getClass()).form() == Shape.Form.LEAF) {
      return value;
    } else if (at.enclosing.stream().anyMatch(outer -> outer == value)
        || value instanceof StandInClock) {
      return Unread.PRESENT;
    }
    Object inside = at.readsSynchronizers ? Synchronizers.read(value) : null;
    if (inside != null) {
      return copy(inside, field, at);
    } else if (isContainer(value)) {
      return copyContainer(value, field, at);
    } else if (isValue(value)) {
      return value;
    }
    return isOwn(value.getClass()) ? toRecord(value, at) : notRead(value, field, at.field);
  }

  private Object notRead(Object value, Field field, String within) {
    unread.add(describe(field));
    // What a random number decides shows as the same calls ending in two ways.
    if (!(value instanceof Random)) {
      partlyRead.add(within);
    }
    return Unread.PRESENT;
  }

  private Object copyContainer(Object container, Field field, Descent at) {
    @Nullable Object[] elements;
    try {
      elements = Shape.of(container.getClass()).parts(container);
    } catch (RuntimeException cannotBeListed) {
      return notRead(container, field, at.field);
    }
    List<@Nullable Object> parts = new ArrayList<>();
    at.enclosing.add(container);
    for (Object part : elements) {
      parts.add(copy(part, field, at));
    }
    at.enclosing.remove(at.enclosing.size() - 1);
    return containerLike(container, parts);
  }

  /** A read-only container of the same sort as {@code container}, with other parts. */
  static Object containerLike(Object container, List<@Nullable Object> parts) {
    Shape shape = Shape.of(container.getClass());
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

  private RecordCopy copyOf(Object object, Descent at) {
    RecordCopy known = copies.get(object.getClass());
    return known != null
        ? known
        : copies.computeIfAbsent(object.getClass(), type -> declareCopy(object, at));
  }

  private RecordCopy declareCopy(Object sample, Descent at) {
    List<Field> fields = new ArrayList<>();
    List<GeneratedRecords.Component> components = new ArrayList<>();
    Set<String> names = new HashSet<>(TAKEN);
    for (Field field : declaredIn(sample.getClass())) {
      Object held = Modifier.isFinal(field.getModifiers()) ? Shape.read(field, sample) : null;
      if (selection.ignores(field) || (sample.getClass() == root && isExcepted(field))) {
        unread.add(describe(field));
        continue;
      } else if (held != null && isCollaborator(held)) {
        continue;
      } else if (held != null && isOpaque(held)) {
        notRead(held, field, at.enclosing.isEmpty() ? field.getName() : at.field);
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
        GeneratedRecords.ofFields(name, components, state -> rebuild.apply(state)),
        fields,
        components);
  }

  /** A part of the stand-in, which is the same in every state. */
  private static boolean isCollaborator(Object value) {
    return value instanceof StandInClock
        || (NamedProxy.of(value) != null && Handles.nameOf(value) == null);
  }

  private boolean isOpaque(Object value) {
    return value.getClass().isInstance(PrivateFields.unwrap(value))
        && Synchronizers.read(value) == null
        && !isContainer(value)
        && !isValue(value)
        && !isOwn(value.getClass());
  }

  private boolean isOwn(Class<?> type) {
    return !Shape.isJdks(type)
        && !Shape.isFunction(type)
        && !HeapReader.isCheckers(type)
        && Shape.of(type).form() != Shape.Form.PROXY
        && (selection.enters(type)
            || Shape.of(type).isJavaRecord()
            || sources.contains(sourceOf(type)));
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
