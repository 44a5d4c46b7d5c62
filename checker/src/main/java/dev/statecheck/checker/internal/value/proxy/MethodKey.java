package dev.statecheck.checker.internal.value.proxy;

import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.KotlinTypes;
import java.lang.reflect.Method;
import java.lang.reflect.TypeVariable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;

/**
 * A method of the environment.
 *
 * @param owner the interface that it was called on
 * @param path the methods that led there, such as {@code api.}; empty on the environment itself
 */
public record MethodKey(JavaType owner, Method method, String path) {
  public boolean isSameMethod(MethodKey other) {
    return method.equals(other.method) && owner.equals(other.owner);
  }

  public JavaType returnType() {
    return owner.resolve(method.getGenericReturnType());
  }

  /** Whether the interface gives it a body, as for a default method. */
  public static boolean hasBody(Method method) {
    return method.isDefault() || KotlinTypes.bodyOf(method) != null;
  }

  public boolean returnsNothing() {
    return method.getReturnType() == void.class;
  }

  public boolean returnsStage() {
    // Asked on every call, so only a type variable is resolved.
    Class<?> type =
        method.getGenericReturnType() instanceof TypeVariable
            ? returnType().raw()
            : method.getReturnType();
    return type == CompletableFuture.class || type == CompletionStage.class || type == Future.class;
  }

  public String name() {
    return KotlinTypes.sourceName(method);
  }

  @Override
  public String toString() {
    return path + name() + (method.getParameterCount() == 0 ? "()" : "(…)");
  }
}
