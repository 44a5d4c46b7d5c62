package dev.statecheck.checker.internal.value;

import dev.statecheck.checker.SpecException;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.internal.Access;
import java.io.File;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a class is made of: its fields or variants, and how its instances are taken apart and built.
 * No other class reflects on records or sealed types. To treat another kind of class as a record,
 * give it {@link #components} in {@link #classify}.
 */
public final class Shape {
  /** The ways of taking a value apart. */
  public enum Form {
    /** Immutable, and compared by {@code equals}. */
    LEAF,
    RECORD,
    /** A user's immutable class that has {@code equals}. */
    CLASS,
    /** A list, or another collection whose order counts. */
    SEQUENCE,
    SET,
    MAP,
    ARRAY,
    OPTIONAL,
    ENTRY,
    THROWABLE,
    SNAPSHOT,
    PROXY,
    /** Not a value: see {@link Shape#whyOpaque}. */
    OPAQUE
  }

  private static final List<Class<?>> LEAVES =
      List.of(
          String.class,
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigDecimal.class,
          BigInteger.class,
          Enum.class,
          UUID.class,
          URI.class,
          Locale.class,
          Currency.class,
          Class.class,
          Path.class,
          File.class,
          Charset.class,
          InetAddress.class,
          InetSocketAddress.class,
          OptionalInt.class,
          OptionalLong.class,
          OptionalDouble.class,
          Peer.class);

  private static final List<Class<?>> SPELT_LEAVES =
      List.of(URI.class, Path.class, File.class, InetAddress.class, InetSocketAddress.class);

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return new Shape(type);
        }
      };

  private final Class<?> type;
  private final List<Field> fields = new ArrayList<>();
  private final Form form;
  private final boolean spelt;
  private String whyOpaque = "";

  /** What the constructor takes; null unless it is a record. They are known even if unreadable. */
  private @Nullable List<Field> components;

  private volatile @Nullable Constructor<?> constructor;

  private Shape(Class<?> type) {
    this.type = type;
    form = classify();
    spelt = SPELT_LEAVES.stream().anyMatch(leaf -> leaf.isAssignableFrom(type));
  }

  public static Shape of(Class<?> type) {
    return SHAPES.get(type);
  }

  private Form classify() {
    if (type.isRecord()) {
      for (RecordComponent component : type.getRecordComponents()) {
        try {
          fields.add(type.getDeclaredField(component.getName()));
        } catch (NoSuchFieldException e) {
          throw new LinkageError("a record has a field for each component", e);
        }
      }
      components = List.copyOf(fields);
      return opened(Form.RECORD);
    }
    if (LEAVES.stream().anyMatch(leaf -> leaf.isAssignableFrom(type))
        || (type.getPackageName().equals("java.time") && !type.isArray() && !type.isInterface())) {
      return Form.LEAF;
    }
    if (type.isArray()) {
      return Form.ARRAY;
    }
    if (addsFieldsToACollection(type)) {
      return opaque("a " + type.getSimpleName() + ", which has fields besides its elements");
    }
    Map<Class<?>, Form> containers = new LinkedHashMap<>();
    containers.put(Proxy.class, Form.PROXY);
    containers.put(Set.class, Form.SET);
    containers.put(Collection.class, Form.SEQUENCE);
    containers.put(Map.class, Form.MAP);
    containers.put(Optional.class, Form.OPTIONAL);
    containers.put(Map.Entry.class, Form.ENTRY);
    containers.put(Snapshot.class, Form.SNAPSHOT);
    for (Map.Entry<Class<?>, Form> container : containers.entrySet()) {
      if (container.getKey().isAssignableFrom(type)) {
        return container.getValue();
      }
    }
    return classifyClass();
  }

  private Form classifyClass() {
    if (isFunction(type)) {
      return opaque("a lambda");
    }
    Class<?> level = type;
    for (; level != null && !isJdks(level); level = level.getSuperclass()) {
      Stream.of(level.getDeclaredFields())
          .filter(field -> !Modifier.isStatic(field.getModifiers()) && !isCache(field))
          .sorted(Comparator.comparing(Field::getName))
          .forEach(fields::add);
    }
    if (Throwable.class.isAssignableFrom(type)) {
      fields.removeIf(field -> field.isSynthetic() || !field.trySetAccessible());
      return Form.THROWABLE;
    }
    String name = "a " + type.getSimpleName();
    if (isJdks(type) || (level != Object.class && level != Number.class)) {
      return opaque(name + ", which is mutable or cannot be compared");
    }
    for (Field field : fields) {
      if (!Modifier.isFinal(field.getModifiers())) {
        return opaque(name + ", which is mutable: its field " + field.getName() + " is not final");
      }
    }
    return hasEquals(type) ? opened(Form.CLASS) : opaque(name + ", which has no equals");
  }

  private static boolean addsFieldsToACollection(Class<?> type) {
    boolean adds = false;
    Class<?> level = type;
    for (; level != null && !isJdks(level); level = level.getSuperclass()) {
      adds |=
          Stream.of(level.getDeclaredFields())
              .anyMatch(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic());
    }
    return adds
        && level != null
        && !Modifier.isAbstract(level.getModifiers())
        && (Collection.class.isAssignableFrom(level) || Map.class.isAssignableFrom(level));
  }

  public static boolean isFunction(Class<?> type) {
    return type.isHidden() || (type.isAnonymousClass() && type.getInterfaces().length > 0);
  }

  public static boolean isJdks(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  /** Generated value classes keep their hash code or size in a field that is set late. */
  static boolean isCache(Field field) {
    String name = field.getName().toLowerCase(Locale.ROOT);
    return !Modifier.isFinal(field.getModifiers())
        && (name.contains("hashcode") || name.startsWith("memoized"));
  }

  static boolean hasEquals(Class<?> type) {
    try {
      return type.getMethod("equals", Object.class).getDeclaringClass() != Object.class;
    } catch (NoSuchMethodException e) {
      return false;
    }
  }

  private Form opened(Form wanted) {
    return fields.stream().allMatch(Field::trySetAccessible)
        ? wanted
        : opaque(
            "a %s, whose module does not open %s"
                .formatted(type.getSimpleName(), type.getPackageName()));
  }

  private Form opaque(String why) {
    whyOpaque = why;
    fields.clear();
    return Form.OPAQUE;
  }

  public Form form() {
    return form;
  }

  /** Whether two equal leaves can differ in their text, as in the case of a host's name. */
  boolean hasSpellings() {
    return spelt;
  }

  /** What an opaque value is, such as "a lambda". */
  public String whyOpaque() {
    return whyOpaque;
  }

  /** The fields of a record, class or exception. Read the list only. */
  public List<Field> fields() {
    return fields;
  }

  /** Whether it has a {@link #constructor}. Unlike {@link Form#RECORD}, it may be unreadable. */
  public boolean isRecord() {
    return components != null;
  }

  /** The fields that a record's constructor takes, in order; empty for any other class. */
  List<Field> components() {
    return components == null ? List.of() : components;
  }

  /** Builds a record from the values of its fields. */
  public Constructor<?> constructor() {
    Constructor<?> known = constructor;
    if (known == null) {
      try {
        known =
            type.getDeclaredConstructor(
                components().stream().map(Field::getType).toArray(Class<?>[]::new));
      } catch (NoSuchMethodException e) {
        throw new LinkageError("a record has a canonical constructor", e);
      }
      known.trySetAccessible();
      constructor = known;
    }
    return known;
  }

  public boolean isSealed() {
    return type.isSealed();
  }

  /** The direct subtypes of a user's sealed interface or sealed abstract class; otherwise empty. */
  public List<Class<?>> variants() {
    boolean hasVariants =
        type.isSealed()
            && Modifier.isAbstract(type.getModifiers())
            && !type.isEnum()
            && !isJdks(type);
    return hasVariants ? List.of(type.getPermittedSubclasses()) : List.of();
  }

  /** Whether a field is declared {@code @Nullable}. */
  public static boolean isNullable(Field field) {
    Class<?> owner = field.getDeclaringClass();
    if (!owner.isRecord()) {
      return Nullability.isVisibleOn(field, field.getAnnotatedType());
    }
    RecordComponent component = owner.getRecordComponents()[of(owner).components().indexOf(field)];
    return Nullability.isVisibleOn(component, component.getAnnotatedType())
        || Nullability.ofResult(component.getAccessor())
        || Nullability.isInClassFile(field);
  }

  /** The field that a user names in {@code fieldValues}. */
  public Field field(String name) {
    List<String> names = fieldNames();
    if (!names.contains(name)) {
      throw new SpecException(
          "fieldValues(%s.class, \"%s\") names no field. The fields are: %s."
              .formatted(type.getSimpleName(), name, String.join(", ", names)));
    }
    return fields.get(names.indexOf(name));
  }

  public List<String> fieldNames() {
    return fields.stream().map(Field::getName).toList();
  }

  /** The value of a field that has been made accessible. */
  public static @Nullable Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError("the field was opened", e);
    }
  }

  /** What {@code value} directly holds; a map gives each key and then its value. */
  public @Nullable Object[] parts(Object value) {
    return switch (form) {
      case RECORD, CLASS -> readFields(value, 0);
      case SEQUENCE, SET -> ((Collection<?>) value).toArray();
      case MAP -> keysAndValues((Map<?, ?>) value);
      case ARRAY ->
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toArray();
      case OPTIONAL -> ((Optional<?>) value).stream().toArray();
      case ENTRY ->
          new Object[] {((Map.Entry<?, ?>) value).getKey(), ((Map.Entry<?, ?>) value).getValue()};
      case SNAPSHOT -> Access.get().states((Snapshot) value).clone();
      case THROWABLE -> {
        @Nullable Object[] parts = readFields(value, 2);
        parts[parts.length - 2] = ((Throwable) value).getMessage();
        parts[parts.length - 1] = ((Throwable) value).getCause();
        yield parts;
      }
      case LEAF, PROXY, OPAQUE -> new Object[0];
    };
  }

  private static @Nullable Object[] keysAndValues(Map<?, ?> map) {
    @Nullable Object[] parts = new Object[map.size() * 2];
    int next = 0;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      parts[next++] = entry.getKey();
      parts[next++] = entry.getValue();
    }
    return parts;
  }

  private @Nullable Object[] readFields(Object value, int spare) {
    @Nullable Object[] parts = new Object[fields.size() + spare];
    for (int i = 0; i < fields.size(); i++) {
      parts[i] = read(fields.get(i), value);
    }
    return parts;
  }
}
