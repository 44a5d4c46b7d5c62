package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.spec.CallsBack;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.Description;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.model.Events;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a method of the environment uses the callbacks that it is given.
 *
 * @param parameters the type of each callback, by its index among the arguments
 */
public record CallbackBehaviour(
    MethodKey key, CallsBack.When when, SortedMap<Integer, JavaType> parameters) {
  /** Stands for a callback in a recorded call, which must not keep the effect's objects alive. */
  enum Given {
    CALLBACK
  }

  /** Null unless the spec has a setting for the method, or it subscribes to a stream. */
  static @Nullable CallbackBehaviour of(
      MethodKey key, SpecModel spec, Predicate<Class<?>> isCallback) {
    CallsBack setting =
        spec.callsBack.stream()
            .filter(one -> spec.names(one.method(), key))
            .findFirst()
            .orElse(null);
    if (setting == null && !subscribes(key, Events.class, Consumer.class) && !isPublisher(key)) {
      return null;
    }
    SortedMap<Integer, JavaType> parameters = new TreeMap<>();
    Type[] types = key.method().getGenericParameterTypes();
    for (int i = 0; i < types.length; i++) {
      JavaType type = Callbacks.withLowerBounds(ownerOf(key), types[i]);
      if ((setting == null || isCallback.test(type.raw())) && !methodsOf(type).isEmpty()) {
        parameters.put(i, type);
      }
    }
    return new CallbackBehaviour(
        key, setting == null ? CallsBack.When.REPEATEDLY : setting.when(), parameters);
  }

  /** The interface that declares the method, with its type arguments. */
  private static JavaType ownerOf(MethodKey key) {
    return Objects.requireNonNullElse(
        key.owner().as(key.method().getDeclaringClass()), key.owner());
  }

  private static boolean subscribes(MethodKey key, Class<?> stream, Class<?> listener) {
    return stream.isAssignableFrom(key.owner().raw())
        && key.name().equals("subscribe")
        && List.of(key.method().getParameterTypes()).equals(List.of(listener));
  }

  static boolean isPublisher(MethodKey key) {
    return subscribes(key, Flow.Publisher.class, Flow.Subscriber.class);
  }

  /** The abstract methods, and those that a listener overrides only if it cares to. */
  private static List<Method> methodsOf(JavaType type) {
    return Stream.of(type.raw().getMethods())
        .filter(
            method ->
                method.getDeclaringClass() != Object.class
                    && !method.isBridge()
                    && !Modifier.isStatic(method.getModifiers())
                    && !Modifier.isFinal(method.getModifiers()))
        .filter(
            method ->
                Modifier.isAbstract(method.getModifiers())
                    ? !method.getName().equals("equals")
                    : method.getReturnType() == void.class || method.getName().matches("on[A-Z].*"))
        .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
        .toList();
  }

  /** The methods that the environment chooses from, of the callback at index {@code parameter}. */
  public List<Method> methods(int parameter) {
    return methodsOf(Objects.requireNonNull(parameters.get(parameter))).stream()
        .filter(method -> !isPublisher(key) || !method.getName().equals("onSubscribe"))
        .toList();
  }

  /** What one of {@link #methods} takes. */
  public List<JavaType> argumentTypes(int parameter, Method method) {
    JavaType type = Objects.requireNonNull(parameters.get(parameter));
    JavaType owner = Objects.requireNonNullElse(type.as(method.getDeclaringClass()), type);
    return Stream.of(method.getGenericParameterTypes()).map(owner::resolve).toList();
  }

  /** Whether the method returns what its callback does, as in {@code <T> T run(Supplier<T>)}. */
  boolean passesResultOn() {
    return when == CallsBack.When.IMMEDIATELY
        && key.method().getGenericReturnType() instanceof TypeVariable<?> variable
        && variable.getGenericDeclaration() instanceof Method;
  }

  /** Whether the callback is called no more after {@code back}. */
  boolean endsWith(Outcome.CalledBack back) {
    return when != CallsBack.When.REPEATEDLY || (isPublisher(key) && !needsDemand(back));
  }

  boolean needsDemand(Outcome.CalledBack back) {
    return isPublisher(key) && back.method().getName().equals("onNext");
  }

  EnvCall withoutCallbacks(EnvCall call) {
    List<@Nullable Object> arguments = new ArrayList<>(call.arguments());
    List<Description> described = new ArrayList<>(call.described());
    for (int index : parameters.keySet()) {
      arguments.set(index, Given.CALLBACK);
      described.set(index, Description.words(Given.CALLBACK.name()));
    }
    return new EnvCall(
        call.key(),
        call.receiver(),
        Collections.unmodifiableList(arguments),
        described,
        call.origin());
  }

  /** What the verdict assumes. */
  String describe() {
    return key
        + (subscribes(key, Events.class, Consumer.class)
            ? " delivers any events, or none, until the subscription is closed"
            : isPublisher(key)
                ? " calls onSubscribe at once, then delivers what is requested until it completes, fails or is cancelled"
                : " calls back " + when.meaning);
  }

  /** The settings to choose from, a line each, for a method that has none. */
  static String advice(MethodKey key) {
    String arguments =
        Stream.of(key.method().getParameterTypes())
            .map(type -> placeholder(type, key))
            .collect(Collectors.joining(", "));
    String call =
        "env -> env." + key.path().replace(".", "().") + key.name() + "(" + arguments + ")";
    return Stream.of(CallsBack.When.values())
        .map(when -> ".%s(%s) // %s".formatted(when.setting, call, when.meaning))
        .collect(
            Collectors.joining(
                "\n", "Say when it calls back, with one of these lines in the spec:\n", ""));
  }

  private static String placeholder(Class<?> type, MethodKey key) {
    if (type == boolean.class) {
      return "false";
    }
    boolean overloaded =
        Stream.of(key.owner().raw().getMethods())
                .filter(method -> method.getName().equals(key.name()))
                .count()
            > 1;
    boolean cast = overloaded || type == byte.class || type == short.class || type == char.class;
    return (cast ? "(" + type.getSimpleName() + ") " : "") + (type.isPrimitive() ? "0" : "null");
  }
}
