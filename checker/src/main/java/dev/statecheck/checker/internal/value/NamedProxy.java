package dev.statecheck.checker.internal.value;

import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * The handler of a proxy for part of the environment. Such a proxy is a value, named by its route.
 */
public interface NamedProxy {
  /** Names it, and notes that a value now holds on to it. */
  String keep();

  static @Nullable NamedProxy of(Object value) {
    return value instanceof Proxy && Proxy.getInvocationHandler(value) instanceof NamedProxy handle
        ? handle
        : null;
  }
}
