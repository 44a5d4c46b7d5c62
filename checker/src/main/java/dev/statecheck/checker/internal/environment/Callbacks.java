package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.Scope;
import java.lang.reflect.Modifier;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;

/** Spots arguments through which the environment could call back at a time of its own choosing. */
final class Callbacks {
  private Callbacks() {}

  static boolean areAmong(EnvCall call) {
    Class<?>[] types = call.key().method().getParameterTypes();
    for (int i = 0; i < types.length; i++) {
      Object argument = call.arguments().get(i);
      if (argument instanceof Scope
          || argument instanceof CompletionStage
          || (argument != null && Shape.isFunction(argument.getClass()) && isListener(types[i]))) {
        return true;
      }
    }
    return false;
  }

  /** A function that returns something, such as a comparator, is left to {@link EscapedScopes}. */
  private static boolean isListener(Class<?> type) {
    return Stream.of(type.getMethods())
        .anyMatch(m -> Modifier.isAbstract(m.getModifiers()) && m.getReturnType() == void.class);
  }
}
