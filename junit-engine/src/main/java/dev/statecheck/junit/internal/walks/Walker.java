package dev.statecheck.junit.internal.walks;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.junit.internal.arbitraries.Sampler;
import dev.statecheck.junit.internal.checks.LiveRules;
import dev.statecheck.junit.internal.checks.TestFailure;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Takes a spec's random walks, on a watched thread: a large value can make code loop for long. */
public final class Walker {
  /** {@code fault} is null if all went well, and {@code steps} is the way to it otherwise. */
  public record Outing(@Nullable TestFailure fault, List<Step> steps, long stepsTaken) {}

  private final Semantics semantics;
  private final LiveRules inspector;
  private final WalkSettings settings;
  private final long seed;
  private final Watchdog watchdog;
  private volatile @Nullable Walk current;
  private long stepsTaken;

  public Walker(
      Semantics semantics,
      LiveRules inspector,
      WalkSettings settings,
      long seed,
      Duration timeout) {
    this.semantics = semantics;
    this.inspector = inspector;
    this.settings = settings;
    this.seed = seed;
    this.watchdog = new Watchdog(timeout);
  }

  public Outing run() {
    return watchdog.run(this::walkAll, () -> {}).orElseGet(this::halted);
  }

  private Outing walkAll() {
    try (Sampler sampler = new Sampler(settings.given(), semantics.spec())) {
      Walk.Ground ground =
          new Walk.Ground(
              semantics, inspector, new PossibleInputs(semantics), sampler, settings.pastBounds());
      Random seeds = new Random(seed);
      for (int number = 1; number <= settings.count(); number++) {
        if (watchdog.halt() != null) {
          return halted();
        }
        Walk walk = walk(ground, new Random(seeds.nextLong()));
        if (walk.fault != null) {
          return shrunk(ground, walk, number);
        }
        stepsTaken += Math.max(0, walk.moves.size() - 1);
      }
      return new Outing(null, List.of(), stepsTaken);
    }
  }

  private Walk walk(Walk.Ground ground, Random random) {
    Walk walk = begin(ground, random).replay(List.of(Walk.START));
    for (int step = 0; step < settings.steps() && walk.goesOn() && walk.wander(); step++) {
      if (walk.cut) {
        // A store cannot take a step back, so a new one retraces the others.
        walk = begin(ground, random).replay(walk.finish().moves);
      }
    }
    return walk.finish();
  }

  private Walk begin(Walk.Ground ground, Random random) {
    Walk walk = new Walk(ground, random);
    current = walk;
    return walk;
  }

  private Outing shrunk(Walk.Ground ground, Walk failing, int number) {
    Walk best =
        new Shrinker(
                failing, moves -> begin(ground, new Random(0)).replay(moves).finish(), watchdog)
            .shrink();
    TestFailure fault =
        Objects.requireNonNull(best.fault)
            .withDetail(
                "Found by random walk %d, and shrunk from %s. %s"
                    .formatted(number, Text.count(failing.moves.size() - 1, "step"), replayHint()));
    return new Outing(fault, best.live.steps(), stepsTaken);
  }

  private Outing halted() {
    Walk walk = current;
    if (watchdog.halt() instanceof Watchdog.Halt.Stuck stuck && walk != null) {
      TestFailure fault =
          TestFailure.of(
              stuck,
              "This code does not return in the next step of a random walk",
              stuck.location(),
              "look for a loop on a large value, or narrow the values with RandomWalks.values(…)");
      return new Outing(fault.withDetail(replayHint()), List.copyOf(walk.live.steps()), 0);
    }
    boolean heap = watchdog.halt() instanceof Watchdog.Halt.OutOfHeap;
    TestFailure fault =
        TestFailure.of(
            watchdog,
            heap ? "The random walks filled the heap" : "The random walks ran out of time",
            semantics.spec().location,
            heap
                ? "narrow the values with RandomWalks.values(…)"
                : "take fewer walks, or raise -Dstatecheck.timeout");
    return new Outing(fault.withDetail(replayHint()), List.of(), 0);
  }

  private String replayHint() {
    return "Replay it with -Dstatecheck.seed=" + seed + ".";
  }
}
