package dev.statecheck.checker.internal.value.proxy;

import dev.statecheck.checker.internal.value.Description;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.KotlinTypes;
import dev.statecheck.checker.internal.value.MutationGuard;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.Shape;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A proxy for an environment interface, or for an interface reached from it. Two are equal when
 * they were reached by the same route.
 */
public final class StandIn implements InvocationHandler, NamedProxy {
  /** Answers the calls made on a stand-in. */
  @FunctionalInterface
  public interface Interceptor {
    @Nullable Object intercept(Object proxy, EnvCall call) throws Throwable;
  }

  private final JavaType type;
  private final String path;
  private final String route;
  private final @Nullable EnvCall origin;
  private final Interceptor interceptor;
  private volatile boolean kept;

  private StandIn(
      JavaType type, String path, String route, @Nullable EnvCall origin, Interceptor interceptor) {
    this.origin = origin;
    this.type = type;
    this.path = path;
    this.route = route;
    this.interceptor = interceptor;
  }

  /** A stand-in for the environment itself; null for a feature that has none. */
  public static @Nullable Object root(Class<?> type, Interceptor interceptor) {
    return type == Void.class
        ? null
        : new StandIn(JavaType.of(type), "", "", null, interceptor).proxy();
  }

  /** A stand-in for the part of the environment, of {@code type}, that {@code call} yields. */
  public static Object part(EnvCall call, JavaType type, Interceptor interceptor) {
    String path = call.key().path() + call.method() + ".";
    // The search has one part for all the stages of a route.
    EnvCall origin = call.key().returnsStage() ? null : call;
    return new StandIn(type, path, call.route(), origin, interceptor).proxy();
  }

  /** As {@link #part}, with a name of its own in place of its route. */
  public static Object handle(EnvCall call, JavaType type, String name, Interceptor interceptor) {
    return new StandIn(type, call.key().path() + call.method() + ".", name + ".", null, interceptor)
        .proxy();
  }

  /** Runs the body of a default method. */
  public static @Nullable Object runDefault(Object proxy, EnvCall call) throws Throwable {
    Method method = call.key().method();
    Class<?> owner = method.getDeclaringClass();
    Object[] arguments = call.arguments().toArray();
    if (Shape.isJdks(owner)) {
      return InvocationHandler.invokeDefault(proxy, method, arguments);
    }
    Method body = KotlinTypes.bodyOf(method);
    if (body != null && body.trySetAccessible()) {
      return MethodHandles.lookup()
          .unreflect(body)
          .asFixedArity()
          .bindTo(proxy)
          .invokeWithArguments(arguments);
    }
    return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
        .unreflectSpecial(method, owner)
        .asFixedArity()
        .bindTo(proxy)
        .invokeWithArguments(arguments);
  }

  /** Null, or the zero of a primitive type. */
  public static @Nullable Object zero(Class<?> type) {
    return type == void.class ? null : Array.get(Array.newInstance(type, 1), 0);
  }

  private Object proxy() {
    Class<?> raw = type.raw();
    return Proxy.newProxyInstance(raw.getClassLoader(), ProxyInterfaces.of(raw), this);
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given)
      throws Throwable {
    @Nullable Object[] arguments = given == null ? new Object[0] : given;
    if (method.getDeclaringClass() != Object.class) {
      List<Description> described = Stream.of(arguments).map(Description::of).toList();
      if (!MethodKey.hasBody(method)) {
        // The caller may go on to change a list that it passed.
        Arrays.setAll(arguments, i -> MutationGuard.copyOf(arguments[i]));
      }
      List<@Nullable Object> listed = Collections.unmodifiableList(Arrays.asList(arguments));
      return interceptor.intercept(
          proxy,
          new EnvCall(
              new MethodKey(type, method, path), route, listed, described, kept ? null : origin));
    }
    return switch (method.getName()) {
      case "equals" ->
          arguments[0] != null
              && NamedProxy.of(arguments[0]) instanceof StandIn other
              && route.equals(other.route);
      case "hashCode" -> route.hashCode();
      default -> name();
    };
  }

  @Override
  public String keep() {
    kept = true;
    return name();
  }

  /** Whether a state, action or recorded call holds its proxy. */
  public boolean isKept() {
    return kept;
  }

  private String name() {
    return route.isEmpty() ? "environment" : route.substring(0, route.length() - 1);
  }
}
