package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.Route;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.solve.CallTrial;
import dev.statecheck.model.internal.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A spec's subscriptions, each with its own code, for the search and for tests alike. */
public final class Sources {
  private final Map<Route, SubscriptionCode> code = new LinkedHashMap<>();

  public Sources(SpecModel spec, Assumptions assumptions, Domains domains, Modelling modelling) {
    for (Route route : Route.allOf(spec.wiring)) {
      code.put(route, new SubscriptionCode(spec, route, assumptions, domains, modelling));
    }
  }

  /** Throws a {@link SpecException} if a subscription cannot be checked as written. */
  public void requireUsable() {
    List<SubscriptionCode> earlier = new ArrayList<>();
    for (SubscriptionCode one : code.values()) {
      one.requireUsable();
      earlier.forEach(one::requireOwnEvents);
      earlier.add(one);
    }
  }

  public SubscriptionCode of(Route route) {
    return Objects.requireNonNull(code.get(route));
  }

  /**
   * The subscriptions that deliver events of {@code leaf}, or else those whose sources send them.
   */
  public List<Route> routesOfKind(Kind leaf) {
    List<Route> own =
        code.keySet().stream()
            .filter(route -> Kind.of(route.source().eventType()).covers(leaf))
            .toList();
    return own.isEmpty()
        ? code.keySet().stream().filter(route -> of(route).isSent(leaf)).toList()
        : own;
  }

  /** As {@link #routesOfKind}, without those that drop {@code event} if another takes it. */
  public List<Route> routesOf(Object event) {
    List<Route> routes = routesOfKind(Kind.ofValue(event));
    List<Route> taking =
        routes.stream().filter(route -> !of(route).arrival(event).isDropped()).toList();
    return taking.isEmpty() ? routes : taking;
  }

  /** The caller's own subscription, or else the only other one; null if there is no such. */
  public @Nullable Route routeOfReply(int caller, Object event) {
    return routesOfKind(Kind.ofValue(event)).stream()
        .filter(
            route ->
                route.instance() == caller && Kind.of(route.source().eventType()).matches(event))
        .min(Comparator.comparing(route -> of(route).arrival(event).isDropped()))
        .orElseGet(
            () -> {
              List<Route> routes = routesOf(event);
              return routes.stream()
                  .filter(route -> route.instance() == caller)
                  .findFirst()
                  .orElse(routes.size() == 1 ? routes.get(0) : null);
            });
  }

  /** Whether {@code leaf} is an event that the code of a subscription keeps from arriving. */
  public boolean neverDelivers(Kind leaf) {
    return code.values().stream().anyMatch(one -> one.neverDelivers(leaf));
  }

  /** What closing the subscriptions of an instance throws; -1 is the composition itself. */
  public List<Occurrence> closeFailures(int instance) {
    return code.keySet().stream()
        .filter(route -> route.instance() == instance)
        .<Occurrence>flatMap(route -> Stream.ofNullable(of(route).closeFailure()))
        .toList();
  }

  public Map<Route, List<EnvCall>> calls() {
    Map<Route, List<EnvCall>> calls = new LinkedHashMap<>();
    code.forEach((route, one) -> calls.put(route, one.calls()));
    return calls;
  }

  /** The events that the subscriptions' own code was tried on. */
  public List<CallTrial> trials() {
    return code.values().stream().flatMap(SubscriptionCode::sentAgain).toList();
  }

  public List<String> assumptions() {
    return code.values().stream().flatMap(SubscriptionCode::assumptions).toList();
  }

  /** Call this after the search. */
  public List<Gap> gaps(boolean seeksEscapes) {
    return code.values().stream()
        .flatMap(one -> one.gaps(seeksEscapes).stream())
        .distinct()
        .toList();
  }
}
