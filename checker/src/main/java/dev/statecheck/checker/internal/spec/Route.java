package dev.statecheck.checker.internal.spec;

import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Source;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A subscription of an instance, or of the composition itself if {@code instance} is -1. */
public record Route(int instance, Source source) {
  /** Every subscription, the composition's own first. */
  public static List<Route> allOf(Wiring wiring) {
    List<Route> routes = new ArrayList<>();
    wiring.shared().forEach(source -> routes.add(new Route(-1, source)));
    for (Instance instance : wiring.instances()) {
      for (Source source : instance.definition().sources()) {
        routes.add(new Route(instance.index(), source));
      }
    }
    return routes;
  }

  /** Those that {@code event} can arrive on. */
  public static List<Route> of(Wiring wiring, Object event) {
    return allOf(wiring).stream().filter(one -> one.source.eventType().isInstance(event)).toList();
  }

  /** The caller's own subscription, or else the only other one; null if there is no such. */
  public static @Nullable Route ofReply(Wiring wiring, int caller, Object event) {
    List<Route> routes = of(wiring, event);
    return routes.stream()
        .filter(route -> route.instance == caller)
        .findFirst()
        .orElse(routes.size() == 1 ? routes.get(0) : null);
  }
}
