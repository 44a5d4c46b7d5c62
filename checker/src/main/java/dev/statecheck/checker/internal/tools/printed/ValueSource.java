package dev.statecheck.checker.internal.tools.printed;

import dev.statecheck.checker.internal.value.CollectionForm;
import dev.statecheck.checker.internal.value.JavaLiterals;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.TypedField;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes values for a printed test, which builds them from the user's own types. */
final class ValueSource extends JavaLiterals {
  private static final int MAX_COMMENT = 200;

  private final TypeNames types;

  ValueSource(TypeNames types) {
    this.types = types;
  }

  /** Whether the expression is equal to the value, by the value's own {@code equals}. */
  boolean canCompare(@Nullable Object value) {
    return TooLargeForJava.of(value) == null && isComparable(value);
  }

  private boolean isComparable(@Nullable Object value) {
    if (value == null) {
      return true;
    }
    Shape shape = Shape.of(value.getClass());
    return switch (shape.form()) {
      case LEAF ->
          value instanceof Enum
              || value instanceof Class
              || new ValueSource(new TypeNames("")).leaf(value) != null;
      case RECORD ->
          (shape.isJavaRecord() || isBuiltAgain(value, shape))
              && Stream.of(shape.parts(value)).allMatch(this::isComparable);
      case SET, MAP, OPTIONAL -> Stream.of(shape.parts(value)).allMatch(this::isComparable);
      case SEQUENCE -> value instanceof List<?> list && list.stream().allMatch(this::isComparable);
      default -> false;
    };
  }

  /**
   * @throws TooLargeForJava if the expression would not compile
   */
  @Override
  public String of(@Nullable Object value) {
    TooLargeForJava tooLarge = TooLargeForJava.of(value);
    if (tooLarge != null) {
      throw tooLarge;
    }
    return super.of(value);
  }

  /** The text of a comment that may quote a value of any size. */
  static String shortComment(String text) {
    return comment(text.length() <= MAX_COMMENT ? text : text.substring(0, MAX_COMMENT) + "…");
  }

  @Override
  protected String nameOf(Class<?> type) {
    return types.of(type);
  }

  @Override
  protected String build(Object value, Shape shape) {
    if (value instanceof Enum<?> constant) {
      return constant(constant);
    } else if (value instanceof Class<?> type) {
      return types.literal(type);
    }
    @Nullable Object[] parts = shape.parts(value);
    String source =
        switch (shape.form()) {
          case RECORD ->
              shape.isJavaRecord()
                  ? construct((Constructor<?>) shape.maker(), parts)
                  : fromFields(value, shape);
          case THROWABLE -> error((Throwable) value);
          case ENTRY -> factory(Map.class, "entry", parts);
          case SEQUENCE, SET, MAP -> collection(value, parts);
          case ARRAY -> array(value.getClass(), parts);
          case CLASS, OPAQUE -> fromFields(value, shape);
          default -> null;
        };
    return source == null ? types.buildByHand(value) : source;
  }

  private String constant(Enum<?> constant) {
    Class<?> type = constant.getDeclaringClass();
    if (types.sees(type)) {
      return types.of(type) + "." + constant.name();
    }
    try {
      return types.reach(type.getField(constant.name()), "null");
    } catch (NoSuchFieldException e) {
      throw new LinkageError("an enum has a field for each constant", e);
    }
  }

  /** An exception of the same class, with the same message if a constructor takes one. */
  String error(Throwable error) {
    List<Constructor<?>> constructors =
        new ArrayList<>(List.of(error.getClass().getDeclaredConstructors()));
    List<Class<?>> plain = error.getMessage() == null ? List.of() : List.of(String.class);
    constructors.removeIf(
        one -> Shape.isJdks(error.getClass()) && !Modifier.isPublic(one.getModifiers()));
    constructors.sort(
        Comparator.comparing(
                (Constructor<?> one) -> !List.of(one.getParameterTypes()).equals(plain))
            .thenComparing(Constructor::getParameterCount)
            .thenComparing(Constructor::toString));
    if (constructors.isEmpty() || error.getClass().isAnonymousClass()) {
      return types.buildByHand(error);
    }
    Shape shape = Shape.of(error.getClass());
    List<@Nullable Object> unused = new ArrayList<>(Arrays.asList(shape.parts(error)));
    Class<?>[] parameters = constructors.get(0).getParameterTypes();
    @Nullable Object[] arguments = new Object[parameters.length];
    for (int i = 0; i < arguments.length; i++) {
      Object fitting =
          unused.stream()
              .filter(JavaType.boxed(parameters[i])::isInstance)
              .findFirst()
              .orElse(null);
      unused.remove(fitting);
      arguments[i] = fitting == null ? StandIn.zero(parameters[i]) : fitting;
    }
    return construct(constructors.get(0), arguments);
  }

  private static @Nullable Object[] componentsOf(Object value) {
    return JavaType.of(value.getClass()).fields().stream()
        .map(one -> Shape.read(one.field(), value))
        .toArray();
  }

  /** A constructor may change what it is given. */
  private static boolean isBuiltAgain(Object value, Shape shape) {
    try {
      return shape.isBuiltFromFields()
          && Text.of(shape.build(componentsOf(value))).equals(Text.of(value));
    } catch (ReflectiveOperationException rejected) {
      return false;
    }
  }

  /** A date, a bean, or a value class other than a record; null if it cannot be built. */
  private @Nullable String fromFields(Object value, Shape shape) {
    if (value.getClass() == Date.class) {
      return factory(Date.class, "from", new Object[] {((Date) value).toInstant()});
    } else if (!isBuiltAgain(value, shape)) {
      return null;
    } else if (shape.maker() instanceof Field instance) {
      return types.sees(value.getClass())
          ? types.of(value.getClass()) + "." + instance.getName()
          : types.reach(instance, "null");
    }
    Executable maker = (Executable) shape.maker();
    @Nullable Object[] components = componentsOf(value);
    @Nullable Object[] arguments = Arrays.copyOf(components, maker.getParameterCount());
    String source;
    if (maker instanceof Constructor<?> constructor) {
      source = construct(constructor, arguments);
    } else if (types.sees(maker.getDeclaringClass()) && types.sees(maker)) {
      source = factory(maker.getDeclaringClass(), maker.getName(), arguments);
    } else {
      source = types.make(value.getClass(), each(arguments));
    }
    List<TypedField> fields = JavaType.of(value.getClass()).fields();
    for (int i = arguments.length; i < components.length; i++) {
      source = types.with(source, fields.get(i).field(), of(components[i]));
    }
    return source;
  }

  private String construct(Constructor<?> constructor, @Nullable Object[] arguments) {
    Class<?> type = constructor.getDeclaringClass();
    if (!types.sees(type)
        || !types.sees(constructor)
        || !Stream.of(arguments).allMatch(this::isVisible)) {
      return types.make(type, each(arguments));
    }
    StringJoiner source = new StringJoiner(", ", "(", ")");
    boolean overloaded = type.getDeclaredConstructors().length > 1;
    for (int i = 0; i < arguments.length; i++) {
      Class<?> parameter = constructor.getParameterTypes()[i];
      boolean ambiguous = arguments[i] == null && overloaded && types.sees(parameter);
      source.add(ambiguous ? "(" + types.of(parameter) + ") null" : of(arguments[i]));
    }
    return "new " + types.of(type) + (type.getTypeParameters().length > 0 ? "<>" : "") + source;
  }

  private boolean isVisible(@Nullable Object value) {
    if (value == null) {
      return true;
    }
    Shape shape = Shape.of(value.getClass());
    Class<?> type =
        value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
    return (types.sees(type) || (Shape.isJdks(type) && !type.isArray()))
        && (value instanceof Throwable || Stream.of(shape.parts(value)).allMatch(this::isVisible));
  }

  /** Of the same class and in the same order where a fault could hang on that. */
  private String collection(Object value, @Nullable Object[] parts) {
    Class<?> type = value.getClass();
    CollectionForm form = CollectionForm.of(value);
    boolean nulls = Arrays.asList(parts).contains(null);
    if (value instanceof Map && nulls) {
      return types.buildByHand(value);
    } else if (value instanceof EnumSet<?> set) {
      Enum<?> any =
          Stream.concat(set.stream(), EnumSet.complementOf(set).stream()).findFirst().orElse(null);
      if (any != null && types.sees(any.getDeclaringClass())) {
        return parts.length > 0
            ? factory(EnumSet.class, "of", parts)
            : factory(EnumSet.class, "noneOf", new Object[] {any.getDeclaringClass()});
      }
    } else if (type.getEnclosingClass() == Collections.class
        && type.getSimpleName().matches("(Empty|Singleton)(List|Set|Map)")) {
      String name = type.getSimpleName();
      return factory(
          Collections.class,
          name.equals("SingletonSet")
              ? "singleton"
              : name.toLowerCase(Locale.ROOT).charAt(0) + name.substring(1),
          parts);
    } else if (!nulls
        && type == Stream.empty().toList().getClass()
        && !CollectionForm.rejectsNull(value)) {
      return call(types.of(Arrays.class) + ".asList", each(parts));
    }
    boolean sorted =
        value instanceof SortedSet || value instanceof SortedMap || value instanceof EnumMap;
    boolean ordered = !form.hashed() && !sorted && parts.length > (value instanceof Map ? 2 : 1);
    String made;
    if (value instanceof Map) {
      made =
          ordered
              ? linkedMap(parts)
              : parts.length <= 20
                  ? factory(Map.class, "of", parts)
                  : call(types.of(Map.class) + ".ofEntries", entries(parts));
    } else if (nulls || type == Arrays.asList().getClass()) {
      made =
          factory(Arrays.class, "asList", parts)
              .replace("asList(null)", "asList(null, null).subList(0, 1)");
    } else {
      made = factory(value instanceof Set && !ordered ? Set.class : List.class, "of", parts);
    }
    // A field may be declared as the sorted or concrete type.
    if (Shape.isJdks(type)
        && types.sees(type)
        && type.getTypeParameters().length > 0
        && !type.getSimpleName().startsWith("Enum")) {
      String copy = "new " + types.of(type) + "<>(" + made + ")";
      if (!sorted || !form.settings().contains(Comparator.reverseOrder())) {
        return copy;
      }
      return "new "
          + types.of(type)
          + "<>("
          + copy
          + (value instanceof Map ? ".descendingMap())" : ".descendingSet())");
    }
    return value instanceof Set && (nulls || ordered)
        ? "new " + types.of(LinkedHashSet.class) + "<>(" + made + ")"
        : made;
  }

  private String linkedMap(@Nullable Object[] parts) {
    return "%s.collect(%s.toMap(%3$s::getKey, %3$s::getValue, (first, later) -> first, %4$s::new))"
        .formatted(
            call(types.of(Stream.class) + ".of", entries(parts)),
            types.of(Collectors.class),
            types.of(Map.Entry.class),
            types.of(LinkedHashMap.class));
  }

  private @Nullable String array(Class<?> type, @Nullable Object[] parts) {
    return types.sees(type)
        ? "new " + types.of(type) + " {" + String.join(", ", each(parts)) + "}"
        : null;
  }
}
