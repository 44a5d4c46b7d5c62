package dev.statecheck.checker.internal.tools.conformance;

import dev.statecheck.checker.internal.tools.conformance.ShortestRoutes.RouteTo;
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

  private final ObservableGraph observable;
  private final ShortestRoutes routes;
  private final long deadline;
  private final Set<List<DrivenAction>> tried = new HashSet<>();
  private volatile Divergence best;
  private volatile boolean shortest;
  private volatile boolean repeated;

  Shortening(ObservableGraph observable, ShortestRoutes routes, Divergence first) {
    this.observable = observable;
    this.routes = routes;
    this.best = first;
    this.deadline = System.nanoTime() + timeLimit(observable.implementation).toNanos();
  }

  /** How long it goes on trying. */
  private static Duration timeLimit(Implementation implementation) {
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
      attempt(routes.to(first.positions().get(i)).then(first.route().get(i)));
    }
    while (removeLoop()) {
      repeated = true;
    }
    for (RouteTo routeTo : routes.all()) {
      for (DrivenAction driven : observable.from(routeTo.position()).keySet()) {
        attempt(routeTo.then(driven));
      }
    }
    shortest = tryAllShorter();
    if (!repeated) {
      repeated = new RouteRun(observable, best.route(), false).run() != null;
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
    ArrayDeque<RouteTo> waiting = new ArrayDeque<>(RouteTo.starts(observable));
    while (!waiting.isEmpty() && waiting.element().route().size() < best.route().size()) {
      if (isSpent()) {
        return false;
      }
      RouteTo routeTo = waiting.remove();
      attempt(routeTo.route());
      waiting.addAll(routeTo.longer(observable, any -> true));
    }
    return true;
  }

  private boolean attempt(List<DrivenAction> route) throws InterruptedException {
    if (route.size() >= best.route().size() || isSpent() || !tried.add(route)) {
      return false;
    }
    Divergence found = new RouteRun(observable, route, false).run();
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
