package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.spec.Route;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.MadeObjects;
import dev.statecheck.checker.internal.value.MutationGuard;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import dev.statecheck.model.Emitter;
import dev.statecheck.model.Events;
import dev.statecheck.model.Subscription;
import dev.statecheck.model.internal.Source;
import dev.statecheck.model.internal.Wiring;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a subscription's real code. It stands in for the environment and for the store. */
final class OpenSubscription implements StandIn.Interceptor, Consumer<Object> {
  /** A method through which the source named {@code source} hands the code its events. */
  record Listener(String source, Object target, Method method, List<JavaType> parameters) {}

  /** What the code did with one event. */
  record Handling(List<Object> delivered, @Nullable Throwable error) {
    Object identity() {
      return List.of(Identity.loosely(delivered), error == null ? "" : error.getClass());
    }
  }

  final List<Listener> listeners = new ArrayList<>();
  final List<Object> delivered = new ArrayList<>();

  /** The calls so far, without those that a default method only passes on. */
  final List<EnvCall> calls = new ArrayList<>();

  private final Assumptions assumptions;
  private final Choices choices;
  private final boolean runsDefaults;
  private final AtomicBoolean usedElsewhere;
  private final Thread thread = Thread.currentThread();
  private @Nullable Object found;
  private @Nullable Subscription opened;

  /**
   * @param runsDefaults whether to trust the {@code Events} of a default method that makes no call
   * @param usedElsewhere is set if another thread delivers an event
   */
  OpenSubscription(
      Assumptions assumptions, Choices choices, boolean runsDefaults, AtomicBoolean usedElsewhere) {
    this.assumptions = assumptions;
    this.choices = choices;
    this.runsDefaults = runsDefaults;
    this.usedElsewhere = usedElsewhere;
  }

  void open(Wiring wiring, Route route) {
    Object environment = StandIn.root(wiring.environmentType(), this);
    if (route.instance() >= 0) {
      environment = Effects.environmentOf(wiring.instances().get(route.instance()), environment);
    }
    Source source = route.source();
    Events<?> events = source.events().apply(environment);
    found = events;
    opened = new Source(source.eventType(), unused -> events, source.location()).open(null, this);
  }

  /** Whether the feature's listener goes to one source, with no code of the user's in between. */
  @SuppressWarnings("ReferenceEquality") // The very listener.
  boolean isDirect() {
    return found instanceof Emitter
        ? listeners.stream().allMatch(one -> one.target == found)
        : listeners.size() == 1 && listeners.get(0).target == this;
  }

  List<Object> state() {
    return MutableState.of(listeners.stream().map(Listener::target).toList());
  }

  Handling send(int listener, List<@Nullable Object> arguments) {
    Listener to = listeners.get(listener);
    delivered.clear();
    try {
      to.method.trySetAccessible();
      to.method.invoke(
          to.target,
          arguments.stream().map(MutationGuard::copyOf).map(MadeObjects::copyIn).toArray());
      return new Handling(new ArrayList<>(delivered), null);
    } catch (ReflectiveOperationException e) {
      return new Handling(List.of(), Objects.requireNonNullElse(e.getCause(), e));
    } finally {
      CheckerThread.tick();
    }
  }

  /** Returns what closing threw. */
  @Nullable Throwable close() {
    try {
      if (opened != null) {
        opened.close();
      }
      return null;
    } catch (RuntimeException | AssertionError e) {
      return e;
    }
  }

  @Override
  public void accept(Object event) {
    if (Thread.currentThread() == thread) {
      delivered.add(event);
    } else {
      usedElsewhere.set(true);
    }
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // It is the result of a proxied method.
  public @Nullable Object intercept(Object proxy, EnvCall call) throws Throwable {
    MethodKey key = call.key();
    if (MethodKey.hasBody(key.method()) && !assumptions.isNamed(key)) {
      int before = calls.size();
      try {
        Object result = StandIn.runDefault(proxy, call);
        if (calls.size() > before || (runsDefaults && result instanceof Events)) {
          return result;
        }
      } catch (RuntimeException e) {
        if (calls.size() > before) {
          throw e;
        }
      }
    }
    calls.add(call);
    listeners.addAll(listenersIn(call));
    Class<?> type = key.returnType().raw();
    if (type == Emitter.class) {
      Emitter<Object> emitter = new Emitter<>();
      listeners.add(
          new Listener(
              StandIn.part(call, JavaType.of(Events.class), this).toString(),
              emitter,
              Emitter.class.getMethod("emit", Object.class),
              List.of(key.returnType().argument(0))));
      return emitter;
    } else if (key.returnsStage()) {
      return new CompletableFuture<>();
    } else if (assumptions.isFollowed(key)) {
      return StandIn.part(call, key.returnType(), this);
    } else if (JavaType.boxed(type) == Boolean.class) {
      return choices.among(List.of(false, true));
    } else if (type.isEnum() && type.getEnumConstants().length > 0) {
      return choices.among(List.of((Object[]) type.getEnumConstants()));
    }
    return StandIn.zero(key.method().getReturnType());
  }

  /** Whether the code learns something from this call, or can be called back through it. */
  boolean isAnswered(EnvCall call) {
    return isRead(call) || !listenersIn(call).isEmpty();
  }

  boolean isRead(EnvCall call) {
    MethodKey key = call.key();
    return !key.returnsNothing()
        && !assumptions.isFollowed(key)
        && key.returnType().raw() != Emitter.class;
  }

  private static List<Listener> listenersIn(EnvCall call) {
    List<Listener> found = new ArrayList<>();
    Type[] declared = call.key().method().getGenericParameterTypes();
    for (int i = 0; i < declared.length; i++) {
      Object target = call.arguments().get(i);
      JavaType type = consumed(call.key().owner(), declared[i]);
      if (target != null
          && NamedProxy.of(target) == null
          && type.raw().isInterface()
          && (!Shape.isJdks(type.raw())
              || !(target instanceof Collection || target instanceof Map))) {
        String source =
            call.key().method().getDeclaringClass() == Events.class
                ? call.receiver().replaceFirst("\\.$", "")
                : call.receiver() + call.method();
        Stream.of(type.raw().getMethods())
            .filter(
                method ->
                    Modifier.isAbstract(method.getModifiers())
                        && method.getReturnType() == void.class)
            .sorted(Comparator.comparing(Method::toString))
            .forEach(
                method ->
                    found.add(
                        new Listener(
                            source,
                            target,
                            method,
                            Stream.of(method.getGenericParameterTypes())
                                .map(type::resolve)
                                .toList())));
      }
    }
    return found;
  }

  /** Reads {@code Consumer<? super T>} as {@code Consumer<T>}. */
  private static JavaType consumed(JavaType owner, Type declared) {
    if (!(declared instanceof ParameterizedType generic)) {
      return owner.resolve(declared);
    }
    return new JavaType(
        (Class<?>) generic.getRawType(),
        Stream.of(generic.getActualTypeArguments())
            .map(
                one ->
                    one instanceof WildcardType wildcard && wildcard.getLowerBounds().length > 0
                        ? wildcard.getLowerBounds()[0]
                        : one)
            .map(owner::resolve)
            .toList());
  }
}
