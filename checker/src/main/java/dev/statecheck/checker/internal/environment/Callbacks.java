package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.TypedField;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.Scope;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the user's code among the arguments of a call. The stand-in runs none of it. */
final class Callbacks {
  /** What the arguments hold, in rising order of weight. */
  enum Found {
    DATA,
    /** Code that can reach neither the environment nor the scope, such as a comparator. */
    INERT_CODE,
    /** Code that would use the environment or the scope, if it were run. */
    ACTIVE_CODE,
    /** Something through which the environment could call back at a time of its own choosing. */
    CALLBACK
  }

  private final EnvironmentTypes environment;
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private Found found = Found.DATA;

  private Callbacks(EnvironmentTypes environment) {
    this.environment = environment;
  }

  static Found among(EnvCall call, EnvironmentTypes environment) {
    Callbacks search = new Callbacks(environment);
    Type[] types = call.key().method().getGenericParameterTypes();
    for (int i = 0; i < types.length; i++) {
      search.visit(call.arguments().get(i), call.key().owner(), types[i], false);
    }
    return search.found;
  }

  private void note(Found more) {
    found = more.compareTo(found) > 0 ? more : found;
  }

  private void visit(@Nullable Object value, JavaType owner, Type declared, boolean inCode) {
    visit(value, withLowerBounds(owner, declared), inCode);
  }

  /** A function is declared to take {@code ? super Tx}, where what counts is the {@code Tx}. */
  static JavaType withLowerBounds(JavaType owner, Type type) {
    if (type instanceof WildcardType wildcard) {
      Type[] lower = wildcard.getLowerBounds();
      return withLowerBounds(owner, lower.length > 0 ? lower[0] : wildcard.getUpperBounds()[0]);
    }
    return type instanceof ParameterizedType generic
        ? new JavaType(
            (Class<?>) generic.getRawType(),
            Stream.of(generic.getActualTypeArguments())
                .map(argument -> withLowerBounds(owner, argument))
                .toList())
        : owner.resolve(type);
  }

  private void visit(@Nullable Object value, JavaType declared, boolean inCode) {
    if (value == null || value instanceof CallbackBehaviour.Given) {
      return;
    } else if (value instanceof Scope || value instanceof CompletionStage) {
      note(inCode ? Found.ACTIVE_CODE : Found.CALLBACK);
      return;
    } else if (NamedProxy.of(value) != null) {
      note(inCode ? Found.ACTIVE_CODE : Found.DATA);
      return;
    }
    Class<?> type =
        value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
    Shape shape = Shape.of(type);
    boolean users = !Shape.isJdks(type);
    if ((!users && shape.form() == Shape.Form.LEAF) || value instanceof Throwable) {
      return;
    }
    List<Method> offered = abstractMethods(declared);
    boolean function = Shape.isFunction(type) || value instanceof Proxy;
    if (function
        || (!offered.isEmpty()
            && (users || declared.raw().isAnnotationPresent(FunctionalInterface.class)))) {
      boolean listens = offered.stream().anyMatch(method -> method.getReturnType() == void.class);
      note(listens && function && !inCode ? Found.CALLBACK : Found.INERT_CODE);
    }
    boolean takesAnyPart = !(value instanceof Comparator || value instanceof Predicate);
    if (offered.stream().anyMatch(method -> takesPart(declared, method, takesAnyPart))
        || (users
            && ownMethods(type).anyMatch(method -> takesPart(JavaType.of(type), method, false)))) {
      note(Found.ACTIVE_CODE);
    }
    if (!seen.add(value)) {
      return;
    } else if (!users || value instanceof Collection || value instanceof Map || type.isArray()) {
      visitElements(value, declared, inCode);
    } else if (!(value instanceof Enum)) {
      visitFields(value, declared, function, inCode || ownMethods(type).findAny().isPresent());
    }
  }

  private void visitElements(Object container, JavaType declared, boolean inCode) {
    @Nullable Object[] parts =
        container instanceof AtomicReference<?> reference
            ? new Object[] {reference.get()}
            : Shape.of(container.getClass()).parts(container);
    int stride = container instanceof Map || container instanceof Map.Entry ? 2 : 1;
    for (int i = 0; i < parts.length; i++) {
      visit(parts[i], declared.argument(i % stride), inCode);
    }
  }

  private void visitFields(Object owner, JavaType declared, boolean function, boolean inCode) {
    JavaType own =
        declared.raw() == owner.getClass() ? declared : declared.variant(owner.getClass());
    for (Class<?> type = owner.getClass(); !Shape.isJdks(type); type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
          Object value = Shape.read(field, owner);
          // A function captures one of these to leave a result in it.
          if (function
              && value != null
              && (value.getClass().isArray()
                  ? Array.getLength(value) == 1
                  : value.getClass().getPackageName().equals("java.util.concurrent.atomic"))) {
            note(Found.ACTIVE_CODE);
          }
          visit(value, own, field.getGenericType(), inCode);
        }
      }
    }
  }

  /** What the environment can call on an argument of this type, unless that is a type of values. */
  private static List<Method> abstractMethods(JavaType declared) {
    Class<?> raw = declared.raw();
    if (!Modifier.isAbstract(raw.getModifiers())
        || declared.shape().isSealed()
        || Iterable.class.isAssignableFrom(raw)
        || Map.class.isAssignableFrom(raw)
        || raw.isEnum()) {
      return List.of();
    }
    return Stream.concat(Stream.of(raw.getMethods()), Stream.of(raw.getDeclaredMethods()))
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .toList();
  }

  /** Those that are more than a value needs. */
  private static Stream<Method> ownMethods(Class<?> type) {
    Set<String> usual = new HashSet<>(List.of("equals", "hashCode", "toString"));
    usual.addAll(Shape.of(type).fieldNames());
    return Stream.<Class<?>>iterate(
            type, level -> level != null && !Shape.isJdks(level), Class::getSuperclass)
        .flatMap(level -> Stream.of(level.getDeclaredMethods()))
        .filter(
            method ->
                !Modifier.isStatic(method.getModifiers())
                    && !Modifier.isPrivate(method.getModifiers()))
        .filter(
            method ->
                !usual.contains(method.getName())
                    || method.getParameterCount() > (method.getName().equals("equals") ? 1 : 0));
  }

  private boolean takesPart(JavaType owner, Method method, boolean anyPart) {
    return Stream.of(method.getGenericParameterTypes())
        .anyMatch(parameter -> holdsPart(owner.resolve(parameter), anyPart, new HashSet<>()));
  }

  /** With {@code anyPart}, also an interface that only the function is ever given. */
  private boolean holdsPart(JavaType type, boolean anyPart, Set<Class<?>> entered) {
    Class<?> raw = type.raw();
    if (environment.couldBePart(raw)
        ? anyPart || environment.contains(raw.getName())
        : Scope.class.isAssignableFrom(raw)) {
      return true;
    }
    return Stream.concat(
            type.arguments().stream(),
            entered.add(raw) ? type.fields().stream().map(TypedField::type) : Stream.of())
        .anyMatch(part -> holdsPart(part, false, entered));
  }
}
