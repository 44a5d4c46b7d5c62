package dev.statecheck.checker.internal.tools.conformance;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Looks for the shortest route on which an implementation diverges, given one on which it does. */
final class Shortening {
  /** The most routes to try. */
  private static final int MAX_DRIVES = 2_000;

  private final Implementation implementation;
  private final ObservableGraph observable;
  private final ShortestRoutes routes;
  private final long deadline;
  private final Set<List<DrivenAction>> tried = new HashSet<>();
  private volatile Divergence best;
  private volatile boolean shortest;
  private volatile boolean repeated;

  Shortening(
      Implementation implementation,
      ObservableGraph observable,
      ShortestRoutes routes,
      Divergence first) {
    this.implementation = implementation;
    this.observable = observable;
    this.routes = routes;
    this.best = first;
    this.deadline = System.nanoTime() + timeLimit(implementation).toNanos();
  }

  /** How long it goes on trying. */
  static Duration timeLimit(Implementation implementation) {
    return Duration.ofSeconds(10).plus(implementation.settling().timeout().multipliedBy(10));
  }

  Divergence best() {
    return best;
  }

  List<String> caveats() {
    if (!repeated) {
      return List.of(
          "It did not happen again on the same path, so it may depend on timing or on an earlier path.");
    }
    return shortest ? List.of() : List.of("There were too many shorter paths to try them all.");
  }

  void run() throws InterruptedException {
    // Most faults lie in one step, however it was reached. A late change may show only steps later.
    Divergence first = best;
    for (int i = first.route().size() - 1; i >= 0; i--) {
      attempt(ShortestRoutes.then(routes.to(first.positions().get(i)), first.route().get(i)));
    }
    while (removeLoop()) {
      repeated = true;
    }
    for (ShortestRoutes.RouteTo routeTo : routes.all()) {
      for (DrivenAction driven : observable.from(routeTo.position()).keySet()) {
        attempt(ShortestRoutes.then(routeTo.route(), driven));
      }
    }
    shortest = tryAllShorter();
    if (!repeated) {
      repeated = new RouteRun(implementation, observable, best.route()).run() != null;
    }
  }

  private boolean removeLoop() throws InterruptedException {
    Divergence now = best;
    int length = now.route().size();
    for (int from = 0; from < length && !isSpent(); from++) {
      for (int to = length - 1; to > from; to--) {
        if (now.positions().get(from).nodes().equals(now.positions().get(to).nodes())) {
          List<DrivenAction> route = new ArrayList<>(now.route());
          route.subList(from, to).clear();
          if (attempt(route)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** For a fault that depends on the way there. Returns whether every shorter route was tried. */
  private boolean tryAllShorter() throws InterruptedException {
    ArrayDeque<ShortestRoutes.RouteTo> waiting = new ArrayDeque<>();
    observable.starts().forEach(start -> waiting.add(new ShortestRoutes.RouteTo(start, List.of())));
    while (!waiting.isEmpty() && waiting.element().route().size() < best.route().size()) {
      if (isSpent()) {
        return false;
      }
      ShortestRoutes.RouteTo routeTo = waiting.remove();
      attempt(routeTo.route());
      for (var choice : observable.from(routeTo.position()).entrySet()) {
        List<DrivenAction> longer = ShortestRoutes.then(routeTo.route(), choice.getKey());
        choice
            .getValue()
            .outcomes()
            .forEach(next -> waiting.add(new ShortestRoutes.RouteTo(next, longer)));
      }
    }
    return true;
  }

  private boolean attempt(List<DrivenAction> route) throws InterruptedException {
    if (route.size() >= best.route().size() || isSpent() || !tried.add(route)) {
      return false;
    }
    Divergence found = new RouteRun(implementation, observable, route).run();
    if (found != null) {
      best = found;
      repeated = true;
    }
    return found != null;
  }

  private boolean isSpent() {
    return tried.size() >= MAX_DRIVES || System.nanoTime() - deadline > 0;
  }
}
