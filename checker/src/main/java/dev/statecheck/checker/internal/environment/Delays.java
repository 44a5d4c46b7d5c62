package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Site;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Tells the timers whose delay is always the same from those whose delay varies, with jitter or
 * with the effect's data. Thread-safe.
 */
public final class Delays {
  /** Enough to see jitter that changes one delay in fifty. */
  private static final int SAMPLES = 512;

  /** The timers that one effect starts for one kind of action as its first, second and so on. */
  public record Use(Site site, Kind action, int number) {}

  private final Map<Use, Duration> first = new ConcurrentHashMap<>();
  private final Set<Use> varying = ConcurrentHashMap.newKeySet();

  /** An answer is kept, so that a configuration always has the same steps. */
  private final Map<Use, Boolean> fixed = new ConcurrentHashMap<>();

  private final Consumer<EffectHistory> runAgain;

  Delays(Consumer<EffectHistory> runAgain) {
    this.runAgain = runAgain;
  }

  /** Hears of the tasks of each run of an effect's body. */
  void see(Site site, List<Task> tasks) {
    for (Task task : tasks) {
      if (task instanceof Task.Timer timer) {
        Use use = useOf(site, timer, tasks);
        if (!first.computeIfAbsent(use, unused -> timer.delay()).equals(timer.delay())) {
          varying.add(use);
        }
      }
    }
  }

  private static Use useOf(Site site, Task.Timer timer, List<Task> tasks) {
    Kind action = Kind.ofValue(timer.action());
    int number = 0;
    for (Task task : tasks.subList(0, tasks.indexOf(timer))) {
      number += task instanceof Task.Timer earlier && action.matches(earlier.action()) ? 1 : 0;
    }
    return new Use(site, action, number);
  }

  /** Whether a timer of {@code run} has a fixed delay, and started within a step. */
  public boolean isOrdered(RunningEffect run, Task.Timer timer) {
    if (run.site().cause() instanceof Site.Cause.Timer) {
      return true;
    }
    EffectHistory start = EffectHistory.of(run).fromStart().get(0);
    List<Task> tasks = start.outcome().tasks();
    if (!tasks.contains(timer)) {
      // A stage's callback started it, which a live store runs on any thread, beside its steps.
      return false;
    }
    Use use = useOf(run.site(), timer, tasks);
    if (!fixed.containsKey(use)) {
      sample(start, use);
      fixed.putIfAbsent(use, !varying.contains(use));
    }
    return fixed.getOrDefault(use, false);
  }

  /** Goes on until the clock has moved, since a delay may be worked out from it. */
  private void sample(EffectHistory start, Use use) {
    long began = System.currentTimeMillis();
    for (int i = 0;
        !varying.contains(use) && (i < SAMPLES || Math.abs(System.currentTimeMillis() - began) < 2);
        i++) {
      runAgain.accept(start);
    }
  }

  /** Before a search: takes over what earlier ones found out. */
  public void takeToVary(Set<Use> uses) {
    varying.addAll(uses);
  }

  /**
   * After a search: the delays that it took to be fixed, and that later varied. It must then begin
   * again.
   */
  public Set<Use> misjudged() {
    return varying.stream()
        .filter(use -> fixed.getOrDefault(use, false))
        .collect(Collectors.toSet());
  }
}
