package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.environment.Assumptions;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import dev.statecheck.model.Subscription;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** An environment made from its interface. It sees the same calls as the checker's stand-in. */
public final class Fake implements StandIn.Interceptor {
  /** Hears the calls that count. */
  public interface Host {
    /** False while the store only picks environments and subscriptions. */
    boolean isInEffect();

    /** Says how a call ends. {@code stage} is what it returns, if its answer comes that way. */
    Outcome called(EnvCall call, @Nullable CompletableFuture<@Nullable Object> stage);
  }

  private final Class<?> type;
  private final Host host;
  private final Domains domains;
  private final Assumptions assumptions;
  private final IdentityHashMap<Object, EnvCall> subscriptions = new IdentityHashMap<>();
  private final List<Stage<?>> chained = new ArrayList<>();
  private int calls;

  public Fake(SpecModel spec, Host host) {
    this.type = spec.wiring.environmentType();
    this.host = host;
    this.domains = new Domains(spec.given);
    this.assumptions = new Assumptions(spec, domains, this);
  }

  /** Null for a feature that has no environment. */
  public @Nullable Object environment() {
    return type == Void.class ? null : StandIn.root(type, this);
  }

  public Assumptions assumptions() {
    return assumptions;
  }

  /** How a call ends when it does not throw; null if it needs a value. */
  public @Nullable Outcome usual(EnvCall call) {
    MethodKey key = call.key();
    if (key.returnsStage() || assumptions.repliesTo(key) != null) {
      return Outcome.LATER;
    }
    return key.returnsNothing() || assumptions.isFollowed(key) ? Outcome.DONE : null;
  }

  /** Whether the stage of {@code call} completes with a part of the environment. */
  public boolean yieldsPart(EnvCall call) {
    return !domains.hasValues(call.key().returnType().argument(0).raw());
  }

  /** The part that the stage of {@code call} completes with. */
  public Object yielded(EnvCall call) {
    return part(call, call.key().returnType().argument(0));
  }

  /** The calls that returned a {@link Subscription} which nothing has closed. */
  List<EnvCall> unclosed() {
    return subscriptions.values().stream().sorted(Comparator.comparing(EnvCall::toString)).toList();
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // It is the result of a proxied method.
  public @Nullable Object intercept(Object proxy, EnvCall call) throws Throwable {
    MethodKey key = call.key();
    if (key.method().isDefault() && !assumptions.isNamed(key)) {
      // As for the checker, a body that never uses the environment is only a placeholder.
      int callsBefore = calls;
      try {
        Object result = StandIn.runDefault(proxy, call);
        if (calls != callsBefore) {
          return result;
        }
      } catch (RuntimeException thrown) {
        if (calls != callsBefore) {
          throw thrown;
        }
      }
    }
    calls++;
    if (call.method().equals("close")) {
      subscriptions.remove(proxy);
    }
    boolean followed = assumptions.isFollowed(key);
    CompletableFuture<@Nullable Object> stage = key.returnsStage() ? new Stage<>(chained) : null;
    if (host.isInEffect() && (!followed || assumptions.of(call).shows(call))) {
      Outcome outcome = host.called(call, stage);
      if (outcome instanceof Outcome.Threw threw) {
        throw threw.error();
      } else if (outcome instanceof Outcome.Returned returned) {
        return returned.value();
      }
    }
    if (stage != null) {
      return stage;
    }
    return followed ? part(call, key.returnType()) : StandIn.zero(key.method().getReturnType());
  }

  private Object part(EnvCall call, JavaType partType) {
    Object part = StandIn.part(call, partType, this);
    if (Subscription.class.isAssignableFrom(partType.raw())) {
      subscriptions.put(part, call);
    }
    return part;
  }
}
