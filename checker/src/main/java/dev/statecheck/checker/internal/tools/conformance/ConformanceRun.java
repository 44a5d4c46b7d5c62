package dev.statecheck.checker.internal.tools.conformance;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.watch.Deadline;
import dev.statecheck.checker.internal.spec.watch.StoppableThread;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.Remarks;
import dev.statecheck.checker.internal.tools.conformance.ShortestRoutes.RouteTo;
import dev.statecheck.checker.internal.tools.plan.PlannedTest;
import dev.statecheck.checker.internal.tools.plan.Planner;
import dev.statecheck.checker.internal.value.Durations;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Drives one implementation along the planned paths, with the refusals after every step; then by a
 * shortest route through each state's refusals, and any step still missing. It runs on a thread of
 * its own, so that a call which hangs ends in a verdict.
 */
final class ConformanceRun {
  /** How long past the time-out one last path, or an interrupted one's tear-down, may take. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private record Goal(List<Integer> nodes, DrivenAction driven) {}

  private final Implementation implementation;
  private final StateGraph graph;
  private final Deadline deadline;
  private final ObservableGraph observable;

  private final Set<Goal> met = new HashSet<>();
  private final Set<List<DrivenAction>> driven = new HashSet<>();
  private volatile @Nullable Shortening shortening;

  ConformanceRun(Implementation implementation, StateGraph graph, Duration timeout) {
    this.implementation = implementation;
    this.graph = graph;
    this.deadline = Deadline.after(timeout);
    this.observable = new ObservableGraph(implementation, graph);
  }

  Remarks run() {
    FutureTask<Remarks> task = new FutureTask<>(this::runAll);
    StoppableThread thread = new StoppableThread(task);
    thread.start();
    try {
      if (!isDone(task, deadline.left().plus(GRACE)) && shortening != null) {
        isDone(task, deadline.left().plus(Deadline.FOR_RULES));
      }
      if (task.isDone()) {
        return task.get();
      }
      Location line = Location.firstIn(thread.getStackTrace()).orElse(implementation.location());
      thread.interrupt();
      thread.join(GRACE.toMillis());
      StoppableThread.abandon(List.of(thread));
      return shortening == null ? outOfTime(line) : diverged(shortening);
    } catch (InterruptedException e) {
      StoppableThread.abandon(List.of(thread));
      Thread.currentThread().interrupt();
      throw new CancellationException("The check was interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException known ? known : new IllegalStateException(e);
    }
  }

  private static boolean isDone(FutureTask<?> task, Duration wait)
      throws InterruptedException, ExecutionException {
    try {
      task.get(TimeUnit.MILLISECONDS.convert(wait), TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException stillRunning) {
      return false;
    }
  }

  private Remarks runAll() throws InterruptedException {
    requireKnownActions();
    ShortestRoutes routes = new ShortestRoutes(observable, this::isLate);
    if (!observable.unmapped.isEmpty()) {
      throw new SpecException(
          "'%s' does not say what to do about %s. For each, add .on(…) to cause it, .automatic(…) if it comes by itself, or .skipping(…)."
              .formatted(implementation.name(), String.join(", ", observable.unmapped)));
    }
    Divergence divergence = routes.all().isEmpty() ? null : firstDivergence(routes);
    if (divergence != null) {
      Shortening search = new Shortening(observable, routes, divergence);
      shortening = search;
      search.run();
      return diverged(search);
    }
    return isLate() ? outOfTime(implementation.location()) : conforms(routes);
  }

  private void requireKnownActions() {
    for (Mapping.Entry entry : implementation.mapping().entries()) {
      graph.spec().action(entry.action(), "'" + implementation.name() + "'");
      if (entry.feature() != null
          && graph.spec().wiring.instances().stream()
              .noneMatch(p -> p.answersTo(entry.feature()))) {
        throw new SpecException(
            "'%s' names the feature '%s', which is no part of '%s'."
                .formatted(implementation.name(), entry.feature(), graph.spec().wiring.name()));
      }
    }
  }

  private @Nullable Divergence firstDivergence(ShortestRoutes routes) throws InterruptedException {
    Divergence divergence = null;
    for (PlannedTest test : Planner.plan(graph).tests()) {
      divergence = divergence == null ? runRoute(routeOf(test), true) : divergence;
    }
    for (RouteTo routeTo : routes.all()) {
      List<DrivenAction> refusals = new ArrayList<>(routeTo.route());
      refusals.addAll(observable.refusalsIn(routeTo.position()));
      divergence = divergence == null ? runRoute(refusals, false) : divergence;
      for (DrivenAction driven : observable.from(routeTo.position()).keySet()) {
        if (divergence == null && !met.contains(new Goal(routeTo.position().nodes(), driven))) {
          divergence = runRoute(routeTo.then(driven), false);
        }
      }
    }
    return divergence;
  }

  /** The actions that the test's steps give the implementation, up to the first that is skipped. */
  private List<DrivenAction> routeOf(PlannedTest test) {
    List<DrivenAction> route = new ArrayList<>();
    for (Step step : test.steps()) {
      Mapping.Entry entry = step.action() == null ? null : observable.entryFor(step);
      if (entry != null && entry.role() == Mapping.Role.SKIPPED) {
        break;
      } else if (entry != null && entry.role() == Mapping.Role.DRIVEN) {
        route.add(DrivenAction.of(step));
      }
    }
    return route;
  }

  private @Nullable Divergence runRoute(List<DrivenAction> route, boolean withRefusals)
      throws InterruptedException {
    if (isLate() || !driven.add(route)) {
      return null;
    }
    RouteRun run = new RouteRun(observable, route, withRefusals);
    Divergence divergence = run.run();
    for (int i = 1; i < run.positions.size(); i++) {
      met.add(new Goal(run.positions.get(i - 1).nodes(), run.given.get(i - 1)));
    }
    return divergence;
  }

  private boolean isLate() {
    return deadline.hasPassed();
  }

  private Remarks diverged(Shortening search) {
    FindingData finding = search.best().toFinding(implementation, graph, search.caveats());
    return new Remarks(List.of(finding), List.of(), List.of(), List.of());
  }

  private Remarks outOfTime(Location line) {
    return incomplete(
        "gave up driving '"
            + implementation.name()
            + "' after "
            + Durations.text(deadline.timeout()),
        "see whether a call hangs; otherwise give settlesWithin(…) a test for idleness, bound the spec, or raise the time-out",
        line);
  }

  static Remarks incomplete(String reason, String help, Location line) {
    return new Remarks(List.of(), List.of(new Gap(reason, help, line)), List.of(), List.of());
  }

  private Remarks conforms(ShortestRoutes routes) {
    String name = "'" + implementation.name() + "'";
    int total = 0;
    int refusals = 0;
    for (RouteTo routeTo : routes.all()) {
      for (var choice : observable.from(routeTo.position()).entrySet()) {
        total++;
        boolean tried = met.contains(new Goal(routeTo.position().nodes(), choice.getKey()));
        refusals += tried && choice.getValue().mustRefuse() ? 1 : 0;
      }
    }
    if (met.isEmpty()) {
      return incomplete(
          "no action could be given to " + name + ", so nothing was checked",
          "map with .on(…) an action that the feature can take first",
          implementation.location());
    }
    List<String> bounds = new ArrayList<>();
    if (met.size() < total) {
      bounds.add(
          "%s not tried, because %s chose other outcomes that the feature allows"
              .formatted(Text.count(total - met.size(), "step"), name));
    }
    if (!implementation.mapping().skipped().isEmpty()) {
      bounds.add(
          name + " was never given " + String.join(", ", implementation.mapping().skipped()));
    }
    if (graph.spec().restarts() > 0) {
      bounds.add(name + " was never restarted");
    }
    if (observable.leavesStepsOut) {
      bounds.add("steps that may cross a bound, throw, or lose or copy a message were not tried");
    }
    String note =
        "%s conforms: %s and %s, on %s"
            .formatted(
                name,
                Text.count(met.size() - refusals, "step"),
                Text.count(refusals, "refusal"),
                Text.count(driven.size(), "path"));
    return new Remarks(List.of(), List.of(), bounds, List.of(note));
  }
}
