package dev.statecheck.checker.internal.value;

import dev.statecheck.checker.SpecException;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.ValueTypes;
import java.io.File;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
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
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a class is made of: its fields or variants, and how its instances are taken apart and built.
 * The rest of the checker asks this, and so treats Java's and Kotlin's classes alike.
 */
public final class Shape {
  /** The ways of taking a value apart. */
  public enum Form {
    /** Immutable, and compared by {@code equals}. */
    LEAF,
    /** A record, or a final and immutable class whose constructor takes just its fields. */
    RECORD,
    /** Any other immutable class of the user's that has {@code equals}. */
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

  private Shape(Class<?> type) {
    this.type = ValueTypes.implementation(type);
    form = classify();
    spelt = SPELT_LEAVES.stream().anyMatch(leaf -> leaf.isAssignableFrom(type));
  }

  public static Shape of(Class<?> type) {
    return SHAPES.get(type);
  }

  private Form classify() {
    if (type.isRecord()) {
      fields.addAll(components());
      return opened(Form.RECORD);
    }
    if (isLeaf(type)) {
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

  static boolean isLeaf(Class<?> type) {
    return LEAVES.stream().anyMatch(leaf -> leaf.isAssignableFrom(type))
        || (type.getPackageName().equals("java.time") && !type.isArray() && !type.isInterface());
  }

  private Form classifyClass() {
    if (isFunction(type)) {
      return opaque("a lambda");
    }
    fields.addAll(byName(ValueTypes.fields(type)));
    if (Throwable.class.isAssignableFrom(type)) {
      fields.removeIf(field -> field.isSynthetic() || !field.trySetAccessible());
      return Form.THROWABLE;
    }
    String why = ValueTypes.whyNoValue(type);
    if (why != null) {
      return opaque("a " + type.getSimpleName() + ", which " + why);
    }
    fields.removeAll(components());
    boolean isRecord =
        fields.isEmpty() && isBuiltFromFields() && Modifier.isFinal(type.getModifiers());
    fields.addAll(0, components());
    return opened(isRecord ? Form.RECORD : Form.CLASS);
  }

  /** A class's own fields by name, and then those of each superclass. */
  public static List<Field> byName(List<Field> fields) {
    ToLongFunction<Field> depth =
        field ->
            Stream.<Class<?>>iterate(
                    field.getDeclaringClass(), Objects::nonNull, Class::getSuperclass)
                .count();
    return fields.stream()
        .sorted(Comparator.comparingLong(depth).reversed().thenComparing(Field::getName))
        .toList();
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
    return ValueTypes.isJdks(type);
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

  /** The class of its instances, which differs from the declared one for AutoValue. */
  public Class<?> implementation() {
    return type;
  }

  public boolean isJavaRecord() {
    return type.isRecord();
  }

  private Optional<Construction> construction() {
    return Construction.of(type);
  }

  /**
   * Whether {@link #build} makes it from its {@link JavaType#fields}, as for a record, a data
   * class, a bean or an exception. It need not be a value: see {@link #form}.
   */
  public boolean isBuiltFromFields() {
    return construction().isPresent();
  }

  /** The fields that it is built from, in order; empty unless {@link #isBuiltFromFields}. */
  List<Field> components() {
    return construction().map(Construction::components).orElse(List.of());
  }

  /**
   * An instance with these values for its {@link JavaType#fields}.
   *
   * @throws InvocationTargetException if the class rejects them
   */
  public Object build(@Nullable Object[] values) throws ReflectiveOperationException {
    Object built = construction().orElseThrow().build(values);
    return form == Form.OPAQUE ? MadeObjects.add(built) : built;
  }

  /** What source code builds it with: a factory, a constructor, or the field of a Kotlin object. */
  public Member maker() {
    return construction().orElseThrow().maker();
  }

  /** Builds a {@link Form#RECORD} again from the {@link #parts} of one. */
  public MethodHandle constructorHandle() throws IllegalAccessException {
    return construction().orElseThrow().constructorHandle();
  }

  public boolean isSealed() {
    return ValueTypes.isSealed(type);
  }

  /** The direct subtypes of a user's sealed interface or sealed abstract class; otherwise empty. */
  public List<Class<?>> variants() {
    return isJdks(type) ? List.of() : ValueTypes.variants(type);
  }

  /** Whether a field is declared {@code @Nullable}, or with a question mark. */
  public static boolean isNullable(Field field) {
    return Nullability.ofField(field);
  }

  /** The field that a user names in {@code fieldValues}. */
  public Field field(String name) {
    List<Field> known = form == Form.OPAQUE ? components() : fields;
    List<String> names = known.stream().map(Field::getName).toList();
    if (!names.contains(name)) {
      throw new SpecException(
          "fieldValues(%s, \"%s\") names no field. The fields are: %s."
              .formatted(
                  ValueTypes.literal(ValueTypes.declared(type)), name, String.join(", ", names)));
    }
    return known.get(names.indexOf(name));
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
