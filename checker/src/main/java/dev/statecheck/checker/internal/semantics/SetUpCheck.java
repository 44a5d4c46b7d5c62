package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Assumptions;
import dev.statecheck.checker.internal.environment.Effects;
import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.Route;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import dev.statecheck.model.Emitter;
import dev.statecheck.model.Events;
import dev.statecheck.model.Subscription;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Refuses, before any search, a spec whose verdict could not be trusted. */
record SetUpCheck(SpecModel spec, Assumptions assumptions) {
  void run(Bounds bounds) {
    for (CallRule rule : spec.callRules) {
      MethodKey key = rule.method().key();
      if (rule instanceof CallRule.OneAtATime
          && !key.returnsStage()
          && assumptions.repliesTo(key) == null) {
        throw new SpecException(
            "oneAtATime at %s could never fail, because a call of %s is never unanswered. Say what answers it with .replies(…), or use atMostOnce."
                .formatted(rule.method().location(), key));
      }
    }
    for (Object start : spec.starts()) {
      Identity.of(start);
      Cut cut = bounds.onState(start);
      if (cut != null) {
        throw new SpecException(
            "The bound \"%s\" leaves out the initial state %s, so nothing would be checked. Widen it."
                .formatted(cut.bound(), Text.of(start)));
      }
    }
    requireOwnSources();
  }

  /** Events of one real source reach all its subscribers, which separate inputs would not show. */
  private void requireOwnSources() {
    Map<String, Route> byName = new HashMap<>();
    for (Route route : Route.allOf(spec.wiring)) {
      String name = nameOfSource(route);
      Route earlier = name == null ? null : byName.put(name, route);
      if (earlier != null) {
        throw new SpecException(
            "%s and %s both subscribe to %s(). Subscribe once: for several features, on the composition, with .receives(…) on each."
                .formatted(describe(earlier), describe(route), name));
      }
    }
  }

  private String describe(Route route) {
    String owner =
        route.instance() < 0
            ? spec.wiring.name()
            : spec.wiring.instances().get(route.instance()).label();
    return "'" + owner + "' (" + route.source().location() + ")";
  }

  private @Nullable String nameOfSource(Route route) {
    List<Object> reached = new ArrayList<>();
    StandIn.Interceptor following =
        new StandIn.Interceptor() {
          @Override
          public @Nullable Object intercept(Object proxy, EnvCall call) {
            if (call.key().method().getDeclaringClass() == Events.class) {
              reached.add(proxy);
            } else if (call.key().returnType().raw() == Emitter.class) {
              reached.add(StandIn.part(call, JavaType.of(Events.class), this));
              return new Emitter<>();
            }
            if (assumptions.isFollowed(call.key()) && !assumptions.isNamed(call.key())) {
              return StandIn.part(call, call.key().returnType(), this);
            }
            if (call.key().returnsStage() || assumptions.isNamed(call.key())) {
              throw new SpecException(
                  "The subscription of %s calls %s, which the checker would not see. Move that call into an effect."
                      .formatted(describe(route), call.key()));
            }
            return StandIn.zero(call.key().method().getReturnType());
          }
        };
    Object environment = StandIn.root(spec.wiring.environmentType(), following);
    try {
      if (route.instance() >= 0) {
        environment =
            Effects.environmentOf(spec.wiring.instances().get(route.instance()), environment);
      }
      // Subscribing runs any adapter, and so shows the real source behind it.
      Subscription opened = route.source().open(environment, event -> {});
      if (opened != null && reached.isEmpty()) {
        // It may be a real source, such as a static emitter.
        opened.close();
      }
    } catch (SpecException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new SpecException(
          "The subscription of %s fails with %s. It should only pick the Events out of the environment."
              .formatted(describe(route), Text.of(e)),
          e);
    }
    NamedProxy handle = reached.isEmpty() ? null : NamedProxy.of(reached.get(0));
    return handle == null ? null : handle.keep();
  }
}
