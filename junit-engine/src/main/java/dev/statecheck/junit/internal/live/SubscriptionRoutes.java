package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.semantics.Subscriptions;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Source;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The subscriptions that a feature or composition declares. */
public final class SubscriptionRoutes {
  private SubscriptionRoutes() {}

  /** Those that {@code event} can arrive on, the composition's own first. */
  public static List<Subscriptions.Route> of(Wiring wiring, Object event) {
    List<Subscriptions.Route> routes = new ArrayList<>();
    wiring.shared().forEach(source -> routes.add(new Subscriptions.Route(-1, source)));
    for (Instance instance : wiring.instances()) {
      for (Source source : instance.definition().sources()) {
        routes.add(new Subscriptions.Route(instance.index(), source));
      }
    }
    routes.removeIf(route -> !route.source().eventType().isInstance(event));
    return routes;
  }

  /** The caller's own subscription, or else the only other one; null if there is no such. */
  public static Subscriptions.@Nullable Route ofReply(Wiring wiring, int caller, Object event) {
    List<Subscriptions.Route> routes = of(wiring, event);
    return routes.stream()
        .filter(route -> route.instance() == caller)
        .findFirst()
        .orElse(routes.size() == 1 ? routes.get(0) : null);
  }
}
