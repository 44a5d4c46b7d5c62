package dev.statecheck.checker.internal.spec;

import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Source;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;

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
}
