package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Nullability;
import dev.statecheck.checker.internal.value.classfile.Instruction;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The interfaces that the stand-in stands in for: the environment, and each part that it leads to.
 */
final class EnvironmentTypes {
  private final Domains domains;
  private final Set<String> names = new HashSet<>();
  private final Set<String> neverThrowing = new HashSet<>();

  EnvironmentTypes(SpecModel spec, Domains domains) {
    this.domains = domains;
    Set<Method> throwing =
        spec.throwing.stream()
            .map(listed -> listed.method().key().method())
            .collect(Collectors.toSet());
    add(JavaType.of(spec.wiring.environmentType()), throwing);
  }

  private void add(JavaType type, Set<Method> throwing) {
    type.arguments().forEach(argument -> add(argument, throwing));
    if (!couldBePart(type.raw()) || !names.add(type.raw().getName())) {
      return;
    }
    try {
      for (Method method : type.raw().getMethods()) {
        names.add(method.getDeclaringClass().getName());
        if (!MethodKey.hasBody(method)
            && method.getExceptionTypes().length == 0
            && !throwing.contains(method)
            && !Nullability.ofResult(method)) {
          neverThrowing.add(
              type.raw().getName()
                  + "."
                  + method.getName()
                  + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                      .descriptorString());
        }
        add(type.resolve(method.getGenericReturnType()), throwing);
      }
    } catch (LinkageError | TypeNotPresentException absent) {
      // No effect can use what is not on the class path.
    }
  }

  /** The JDK's general interfaces, such as {@code Supplier}, are far more often something else. */
  boolean couldBePart(Class<?> type) {
    return !domains.hasValues(type) && !type.getName().matches("java\\.(lang|util|time)\\..*");
  }

  boolean contains(String className) {
    return names.contains(className);
  }

  /** Whether it calls a method of the environment that neither throws nor gives null. */
  boolean neverThrows(Instruction call) {
    return neverThrowing.contains(call.owner() + "." + call.name() + call.descriptor());
  }
}
