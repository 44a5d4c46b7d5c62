package dev.statecheck.junit.internal.walks;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.watch.Deadline;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.junit.internal.arbitraries.Sampler;
import dev.statecheck.junit.internal.checks.LiveRules;
import dev.statecheck.junit.internal.checks.Replay;
import dev.statecheck.junit.internal.checks.TestFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Takes a spec's random walks, on a watched thread: a large value can make code loop for long. */
public final class Walker {
  /** {@code fault} is null if all went well, and {@code steps} is the way to it otherwise. */
  public record WalksResult(@Nullable TestFailure fault, List<Step> steps, long stepsTaken) {}

  static final String NARROW = "narrow the values with RandomWalks.values(…)";

  private final StateGraph graph;
  private final LiveRules rules;
  private final WalkSettings settings;
  private final long seed;
  private final Watchdog watchdog;
  private volatile @Nullable Walk current;
  private long stepsTaken;

  public Walker(
      StateGraph graph, LiveRules rules, WalkSettings settings, long seed, Duration timeout) {
    this.graph = graph;
    this.rules = rules;
    this.settings = settings;
    this.seed = seed;
    this.watchdog = new Watchdog(Deadline.after(timeout));
  }

  public WalksResult run() {
    return watchdog.run(this::walkAll, () -> {}).orElseGet(this::halted);
  }

  /**
   * No store runs an object with an environment, so its walks follow the graph, on listed values.
   */
  private WalksResult walkObject() {
    Random random = new Random(seed);
    for (int number = 1; number <= settings.count(); number++) {
      if (watchdog.halt() != null) {
        return halted();
      }
      List<Step> steps = new ArrayList<>();
      for (int node = -1; steps.size() <= settings.steps(); ) {
        List<Edge> edges = graph.edgesFrom(node).stream().filter(Edge::staysInGraph).toList();
        if (edges.isEmpty()) {
          break;
        }
        Edge edge = edges.get(random.nextInt(edges.size()));
        steps.add(edge.step());
        node = edge.target();
      }
      Replay.Failure failure = Replay.along(steps, graph, rules).orElse(null);
      if (failure != null) {
        return new WalksResult(
            failure.fault().withDetail("Found by random walk " + number + ". " + replayHint()),
            steps.subList(0, failure.steps()),
            stepsTaken);
      }
      stepsTaken += steps.size() - 1;
    }
    return new WalksResult(null, List.of(), stepsTaken);
  }

  private WalksResult walkAll() {
    if (graph.spec().isObjectInWorld()) {
      return walkObject();
    }
    try (Sampler sampler = new Sampler(settings.given(), graph.spec())) {
      Walk.Shared shared =
          new Walk.Shared(
              graph.spec(), rules, new PossibleInputs(graph), sampler, settings.pastBounds());
      Random seeds = new Random(seed);
      for (int number = 1; number <= settings.count(); number++) {
        if (watchdog.halt() != null) {
          return halted();
        }
        Walk walk = walk(shared, new Random(seeds.nextLong()));
        if (walk.fault != null) {
          return shrunk(shared, walk, number);
        }
        stepsTaken += Math.max(0, walk.steps.size() - 1);
      }
      return new WalksResult(null, List.of(), stepsTaken);
    }
  }

  private Walk walk(Walk.Shared shared, Random random) {
    Walk walk = begin(shared, random).replay(List.of(Walk.START));
    for (int step = 0; step < settings.steps() && walk.goesOn() && walk.takeRandomStep(); step++) {
      if (walk.cut) {
        // A store cannot take a step back, so a new one retraces the others.
        walk = begin(shared, random).replay(walk.finish().steps);
      }
    }
    return walk.finish();
  }

  private Walk begin(Walk.Shared shared, Random random) {
    Walk walk = new Walk(shared, random);
    current = walk;
    return walk;
  }

  private WalksResult shrunk(Walk.Shared shared, Walk failing, int number) {
    Walk best =
        new Shrinker(
                failing, steps -> begin(shared, new Random(0)).replay(steps).finish(), watchdog)
            .shrink();
    TestFailure fault =
        Objects.requireNonNull(best.fault)
            .withDetail(
                "Found by random walk %d, and shrunk from %s. %s"
                    .formatted(number, Text.count(failing.steps.size() - 1, "step"), replayHint()));
    return new WalksResult(fault, best.live.steps(), stepsTaken);
  }

  private WalksResult halted() {
    Walk walk = current;
    if (watchdog.halt() instanceof Watchdog.Halt.Stuck stuck && walk != null) {
      TestFailure fault =
          TestFailure.of(
              stuck,
              "This code does not return in the next step of a random walk",
              stuck.location(),
              "look for a loop on a large value, or " + NARROW);
      return new WalksResult(fault.withDetail(replayHint()), List.copyOf(walk.live.steps()), 0);
    }
    boolean heap = watchdog.halt() instanceof Watchdog.Halt.OutOfHeap;
    String headline = "The random walks " + (heap ? "filled the heap" : "ran out of time");
    String help = heap ? NARROW : "take fewer walks, or raise -Dstatecheck.timeout";
    TestFailure fault = TestFailure.of(watchdog, headline, graph.spec().location, help);
    return new WalksResult(fault.withDetail(replayHint()), List.of(), 0);
  }

  private String replayHint() {
    return "Replay it with -Dstatecheck.seed=" + seed + ".";
  }
}
