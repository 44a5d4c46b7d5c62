package dev.statecheck.checker.internal.value;

import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.internal.KotlinClass;
import dev.statecheck.model.internal.ValueTypes;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a class is built from named fields, its components: those that a constructor takes, and then
 * the properties that are set. That covers records, Kotlin's data classes and objects, Lombok's and
 * AutoValue's classes, beans and exceptions.
 */
final class Construction {
  private static final ClassValue<Optional<Construction>> KNOWN =
      new ClassValue<>() {
        @Override
        protected Optional<Construction> computeValue(Class<?> type) {
          return Optional.ofNullable(find(type));
        }
      };

  private final Class<?> type;
  private final List<Field> components;

  /** Null for a Kotlin object. */
  private final @Nullable Constructor<?> constructor;

  /** The index of the parameter for each of the first components. */
  private final List<Integer> parameters;

  /** What callers use in place of the constructor. It may check its arguments. */
  private final @Nullable Method factory;

  /** For each component, the Kotlin value class that it stands for, and its setter. */
  private final List<@Nullable Class<?>> valueClasses = new ArrayList<>();

  private final List<@Nullable Method> setters = new ArrayList<>();

  private Construction(
      Class<?> type,
      @Nullable Constructor<?> constructor,
      SortedMap<Integer, Field> taken,
      List<Field> set) {
    this.type = type;
    this.constructor = constructor;
    components = Stream.concat(taken.values().stream(), set.stream()).toList();
    parameters = List.copyOf(taken.keySet());
    factory = constructor == null || type.isRecord() ? null : factoryFor(constructor);
    for (Field field : components) {
      valueClasses.add(KotlinTypes.isValueClass(type) ? type : KotlinTypes.unboxedIn(field));
      setters.add(set.contains(field) ? setterOf(field) : null);
    }
    Stream.ofNullable(constructor).forEach(Constructor::trySetAccessible);
  }

  static Optional<Construction> of(Class<?> type) {
    return KNOWN.get(type);
  }

  private static @Nullable Construction find(Class<?> type) {
    return type.isRecord() ? ofRecord(type) : ofClass(type);
  }

  private static Construction ofRecord(Class<?> type) {
    SortedMap<Integer, Field> taken = new TreeMap<>();
    try {
      for (RecordComponent component : type.getRecordComponents()) {
        taken.put(taken.size(), type.getDeclaredField(component.getName()));
      }
      Class<?>[] types = taken.values().stream().map(Field::getType).toArray(Class<?>[]::new);
      return new Construction(type, type.getDeclaredConstructor(types), taken, List.of());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a record has its fields and a canonical constructor", e);
    }
  }

  static AnnotatedElement recordComponentOf(Field field) {
    Class<?> record = field.getDeclaringClass();
    return record.getRecordComponents()[Shape.of(record).components().indexOf(field)];
  }

  /** The way that has the most components; null if each would leave out some of what it holds. */
  private static @Nullable Construction ofClass(Class<?> type) {
    Class<?> base = ValueTypes.jdkBase(type);
    boolean isException = Throwable.class.isAssignableFrom(type);
    List<Field> fields = ValueTypes.fields(type);
    if (Modifier.isAbstract(type.getModifiers())
        || Shape.isFunction(type)
        || Stream.of(
                Collection.class,
                Map.class,
                Map.Entry.class,
                Path.class,
                Peer.class,
                Snapshot.class)
            .anyMatch(other -> other.isAssignableFrom(type))
        || (!isException && (base == type || (base != Object.class && base != Number.class)))
        || !fields.stream().allMatch(field -> !field.isSynthetic() && field.trySetAccessible())) {
      return null;
    } else if (KotlinClass.of(type).filter(KotlinClass::isObject).isPresent()) {
      return new Construction(type, null, new TreeMap<>(), List.of());
    }
    boolean isValue = !isException && ValueTypes.whyNoValue(type) == null;
    ConstructorParameters stored = new ConstructorParameters(fields);
    List<Construction> ways = new ArrayList<>();
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      SortedMap<Integer, Field> taken = stored.of(constructor);
      List<Field> rest = fields.stream().filter(field -> !taken.containsValue(field)).toList();
      List<Field> set =
          isException ? List.of() : rest.stream().filter(Construction::isProperty).toList();
      Construction way = new Construction(type, constructor, taken, set);
      boolean fits =
          isException
              ? constructor.trySetAccessible() && !constructor.isSynthetic()
              : taken.size() == constructor.getParameterCount()
                  && way.isMeantForCallers(constructor)
                  && (isValue ? !taken.isEmpty() || rest.isEmpty() : way.isBean(rest));
      if (fits) {
        ways.add(way);
      }
    }
    return ways.stream()
        .min(
            Comparator.comparing((Construction way) -> -way.components.size())
                .thenComparing(Construction::effort)
                .thenComparing(way -> String.valueOf(way.constructor)))
        .orElse(null);
  }

  /** The parameters that are no components. An exception is better with a message than without. */
  private int effort() {
    List<Class<?>> types = List.of(Objects.requireNonNull(constructor).getParameterTypes());
    int others = types.size() - parameters.size();
    return others == 1 && types.contains(String.class) ? -1 : others;
  }

  /** Code that only a class itself can call may rely on checks that it has made before. */
  private boolean isMeantForCallers(Constructor<?> candidate) {
    return !Modifier.isPrivate(candidate.getModifiers())
        || factory != null
        || candidate.getParameterCount() == 0
        || ValueTypes.declared(type) != type
        // Kotlin hides a constructor that takes a value class.
        || valueClasses.stream().anyMatch(Objects::nonNull)
        || Stream.of(candidate.getParameterTypes()).anyMatch(KotlinTypes::isValueClass);
  }

  /** A class that keeps some of its fields to itself is more likely a service than data. */
  private boolean isBean(List<Field> notTaken) {
    return !components.isEmpty()
        && components.stream().allMatch(Construction::isShown)
        && notTaken.stream()
            .allMatch(
                field ->
                    components.contains(field)
                        || Modifier.isTransient(field.getModifiers())
                        || (Modifier.isFinal(field.getModifiers())
                            && Shape.isLeaf(JavaType.boxed(field.getType()))));
  }

  private static boolean isProperty(Field field) {
    return (field.getModifiers() & (Modifier.FINAL | Modifier.TRANSIENT)) == 0 && isShown(field);
  }

  private static boolean isShown(Field field) {
    return !Modifier.isPrivate(field.getModifiers()) || getterOf(field) != null;
  }

  static @Nullable Method getterOf(Field field) {
    return accessorOf(field, "get|is|", List.of());
  }

  private static @Nullable Method setterOf(Field field) {
    return accessorOf(field, "set", List.of(field.getType()));
  }

  private static @Nullable Method accessorOf(
      Field field, String prefixes, List<Class<?>> parameters) {
    Pattern name = Pattern.compile("(?i)(" + prefixes + ")" + Pattern.quote(field.getName()));
    return Stream.of(field.getDeclaringClass().getDeclaredMethods())
        .filter(method -> !Modifier.isStatic(method.getModifiers()) && !method.isBridge())
        .filter(method -> List.of(method.getParameterTypes()).equals(parameters))
        .filter(method -> name.matcher(KotlinTypes.sourceName(method)).matches())
        .min(Comparator.comparing(method -> method.getName().length()))
        .orElse(null);
  }

  /** The one static method that takes what a hidden constructor takes, and gives its class. */
  private static @Nullable Method factoryFor(Constructor<?> constructor) {
    Class<?> declared = ValueTypes.declared(constructor.getDeclaringClass());
    if (declared == constructor.getDeclaringClass()
        && !Modifier.isPrivate(constructor.getModifiers())) {
      return null;
    }
    List<Method> factories =
        Stream.of(declared.getDeclaredMethods())
            .filter(method -> Modifier.isStatic(method.getModifiers()) && !method.isSynthetic())
            .filter(
                method ->
                    method.getReturnType() == declared
                        && !Modifier.isPrivate(method.getModifiers()))
            .filter(
                method ->
                    Arrays.equals(method.getParameterTypes(), constructor.getParameterTypes()))
            .toList();
    return factories.size() == 1 && factories.get(0).trySetAccessible() ? factories.get(0) : null;
  }

  List<Field> components() {
    return components;
  }

  /** What source code builds it with: a factory, a constructor, or the field of a Kotlin object. */
  Member maker() {
    try {
      return factory != null
          ? factory
          : constructor != null ? constructor : type.getField("INSTANCE");
    } catch (NoSuchFieldException e) {
      throw new LinkageError("a Kotlin object has an instance", e);
    }
  }

  /**
   * From all the components to an instance, without a factory's checks. Nothing may need setting.
   */
  MethodHandle constructorHandle() throws IllegalAccessException {
    return constructor == null
        ? MethodHandles.constant(type, instance())
        : MethodHandles.lookup().unreflectConstructor(constructor).asFixedArity();
  }

  private Object instance() throws IllegalAccessException {
    Field field = (Field) maker();
    field.trySetAccessible();
    return field.get(null);
  }

  Object build(@Nullable Object[] values) throws ReflectiveOperationException {
    if (constructor == null) {
      return instance();
    }
    for (int i = 0; i < values.length; i++) {
      Class<?> valueClass = valueClasses.get(i);
      if (valueClass != null && values[i] != null) {
        KotlinTypes.initialise(valueClass, values[i]);
      }
    }
    @Nullable Object[] arguments = new Object[constructor.getParameterCount()];
    if (parameters.size() < arguments.length) {
      Class<?>[] types = constructor.getParameterTypes();
      Arrays.setAll(arguments, i -> filler(types[i]));
    }
    for (int i = 0; i < parameters.size(); i++) {
      arguments[parameters.get(i)] = values[i];
    }
    Object built =
        factory == null ? constructor.newInstance(arguments) : factory.invoke(null, arguments);
    for (int i = parameters.size(); i < values.length; i++) {
      Method setter = setters.get(i);
      if (setter != null && setter.trySetAccessible()) {
        setter.invoke(built, values[i]);
      } else {
        components.get(i).set(built, values[i]);
      }
    }
    if (built == null) {
      throw new InvocationTargetException(new NullPointerException(factory + " gave null"));
    }
    return built;
  }

  /** For the message or cause of an exception. */
  private static @Nullable Object filler(Class<?> type) {
    if (type == String.class) {
      return "failed";
    } else if (Throwable.class.isAssignableFrom(type)) {
      return Stream.of(Domains.failure(), new IOException("failed"))
          .filter(type::isInstance)
          .findFirst()
          .orElse(null);
    }
    return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
  }
}
