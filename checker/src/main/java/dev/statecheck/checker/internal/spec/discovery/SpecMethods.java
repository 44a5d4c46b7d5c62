package dev.statecheck.checker.internal.spec.discovery;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.Deadline;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.instrument.ProjectCode;
import dev.statecheck.model.internal.Location;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds and calls {@link Statecheck} methods. */
public final class SpecMethods {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private SpecMethods() {}

  /** Those that {@code type} declares or inherits, by name. It runs no user code. */
  public static List<Method> in(Class<?> type) {
    Map<String, Method> found = new TreeMap<>();
    Set<String> overridden = new HashSet<>();
    boolean abstractType = Modifier.isAbstract(type.getModifiers());
    for (Class<?> level : hierarchy(type)) {
      for (Method method : level.getDeclaredMethods()) {
        String signature = method.getName() + Arrays.toString(method.getParameterTypes());
        // A static method belongs to its own class; any other to each class that can be made.
        boolean belongs = Modifier.isStatic(method.getModifiers()) ? level == type : !abstractType;
        if (!method.isBridge()
            && overridden.add(signature)
            && belongs
            && method.isAnnotationPresent(Statecheck.class)
            && !isForwardedTo(method)) {
          found.put(signature, method);
        }
      }
    }
    return List.copyOf(found.values());
  }

  /** {@code @JvmStatic} repeats a function of a Kotlin companion in the class around it. */
  private static boolean isForwardedTo(Method method) {
    return Stream.of(method.getAnnotations())
            .anyMatch(one -> one.annotationType().getName().equals("kotlin.jvm.JvmStatic"))
        && !Modifier.isStatic(method.getModifiers());
  }

  private static List<Class<?>> hierarchy(Class<?> type) {
    List<Class<?>> levels = new ArrayList<>();
    for (Class<?> level = type;
        level != null && !Shape.isJdks(level);
        level = level.getSuperclass()) {
      levels.add(level);
    }
    for (int i = 0; i < levels.size(); i++) {
      Stream.of(levels.get(i).getInterfaces())
          .filter(face -> !Shape.isJdks(face))
          .forEach(levels::add);
    }
    return levels;
  }

  /**
   * Calls {@code method}, on a new instance of {@code type} unless it is static.
   *
   * @throws SpecException if it has the wrong signature, throws, hangs or returns null
   */
  public static SpecModel call(Class<?> type, Method method) {
    ProjectCode.instrument();
    String name = describe(method);
    if (method.getParameterCount() > 0 || method.getReturnType() != Spec.class) {
      throw new SpecException(
          "%s has @Statecheck, so it must take no parameters and return a Spec. Declare it as: Spec<State, Environment> %s()"
              .formatted(name, method.getName()));
    }
    Object spec =
        guarded(
            name,
            () -> {
              method.trySetAccessible();
              return method.invoke(
                  Modifier.isStatic(method.getModifiers()) ? null : instantiate(type));
            });
    return SpecModel.of((Spec<?, ?>) spec);
  }

  /** Runs user code that must give something, and words whatever goes wrong. */
  static Object guarded(String name, Callable<@Nullable Object> code) {
    Watchdog watchdog = new Watchdog(Deadline.after(TIMEOUT));
    Supplier<Object> attempt =
        () -> {
          try {
            Object result = code.call();
            if (result == null) {
              throw new SpecException(name + " gave null. Give a spec or a feature.");
            }
            return result;
          } catch (SpecException e) {
            throw e;
          } catch (Exception | LinkageError e) {
            throw failure(name, e);
          }
        };
    return watchdog
        .run(attempt, () -> {})
        .orElseThrow(
            () ->
                new SpecException(
                    name
                        + (watchdog.halt() instanceof Watchdog.Halt.Stuck stuck
                            ? " does not return from " + stuck.location()
                            : watchdog.halt() instanceof Watchdog.Halt.OutOfHeap
                                ? " fills the heap"
                                : " does not return")
                        + ". It should only build a spec."));
  }

  private static Object instantiate(Class<?> type) throws ReflectiveOperationException {
    boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    Constructor<?> constructor;
    try {
      constructor =
          inner
              ? type.getDeclaredConstructor(type.getEnclosingClass())
              : type.getDeclaredConstructor();
    } catch (NoSuchMethodException e) {
      throw new SpecException(
          "%s has @Statecheck methods but no constructor without parameters. Add one, or make the methods static."
              .formatted(type.getSimpleName()),
          e);
    }
    constructor.trySetAccessible();
    return inner
        ? constructor.newInstance(instantiate(type.getEnclosingClass()))
        : constructor.newInstance();
  }

  private static SpecException failure(String name, Throwable thrown) {
    Throwable cause = thrown;
    while ((cause instanceof InvocationTargetException
            || cause instanceof ExceptionInInitializerError
            || cause instanceof NoClassDefFoundError)
        && cause.getCause() != null) {
      cause = cause.getCause();
    }
    Optional<Location> line = Location.firstIn(cause.getStackTrace());
    String at = line.map(location -> " at " + location).orElse("");
    if (cause instanceof ClassNotFoundException) {
      return new SpecException(
          "%s needs the class %s, which is not on the class path."
              .formatted(name, cause.getMessage()),
          cause);
    }
    String thrower =
        cause.getStackTrace().length == 0 ? "" : cause.getStackTrace()[0].getClassName();
    boolean ours =
        thrower.startsWith("dev.statecheck.")
            && line.filter(l -> l.className().equals(thrower)).isEmpty();
    if (ours && cause.getMessage() != null) {
      return new SpecException(name + " failed" + at + ": " + cause.getMessage(), cause);
    }
    return new SpecException(
        "%s threw %s%s. It must return without an exception.".formatted(name, Text.of(cause), at),
        cause);
  }

  static String describe(Member member) {
    return member.getDeclaringClass().getSimpleName()
        + "."
        + member.getName()
        + (member instanceof Method ? "()" : "");
  }
}
