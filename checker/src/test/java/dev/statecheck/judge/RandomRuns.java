package dev.statecheck.judge;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What live stores do within a verdict's bounds, under random schedules. */
final class RandomRuns {
  private static final int RUNS = 24;
  private static final int MAX_INPUTS = 10;
  private static final int PROBE_INPUTS = 30;

  /** Chance only suggests a dead end, so it takes this many probes to call one. */
  private static final int PROBES = 2_000;

  /** Far more than it takes these features to repeat themselves. */
  private static final int FAIR_ANSWERS = 150;

  /** Each broken rule, with a run that breaks it. */
  final Map<String, String> broken = new TreeMap<>();

  /** Each state that a store showed, with a run that shows it. */
  final Map<List<Alphabet.Look>, String> shown = new LinkedHashMap<>();

  /** The states and actions that were used, as findings name them. */
  final Set<String> used = new HashSet<>();

  private final RecipeCode code;
  private final List<String> bounds;
  private final Predicate<String> isReported;

  /** {@code isReported} spares the search for a fault that the checker has already found. */
  RandomRuns(RecipeCode code, List<String> bounds, Predicate<String> isReported, long seed) {
    this.code = code;
    this.bounds = bounds;
    this.isReported = isReported;
    SplittableRandom seeds = new SplittableRandom(~seed);
    for (int i = 0; i < RUNS; i++) {
      run(seeds.nextLong(), i % 3);
    }
  }

  private void run(long seed, int ending) {
    RandomSchedule schedule = new RandomSchedule(seed);
    StoreRun run = begin(seed, schedule);
    if (!run.isWithinBounds()) {
      return;
    }
    String goal = "leads-to " + RecipeCode.GOAL;
    if (ending == 0) {
      run.play(run.closing());
      // A stage that completes late still runs what is chained on it.
      while (keepIfWithinBounds(run) && schedule.answers(run)) {}
    } else if (ending == 1 && run.faults.owesGoal()) {
      // No bound excuses what follows, since the goal came to be owed within them.
      if (!broken.containsKey(goal) && !schedule.reachesGoal(run, FAIR_ANSWERS)) {
        broken.put(goal, run.history.stream().limit(30).toList().toString());
      }
    } else {
      probe(seed, schedule, run, Math.floorMod(seed >> 8, run.states.size()));
    }
  }

  private StoreRun begin(long seed, RandomSchedule schedule) {
    StoreRun run = new StoreRun(code, bounds, seed % 2 == 0, schedule);
    schedule.play(run, Math.floorMod(seed >> 16, MAX_INPUTS + 1), () -> !keepIfWithinBounds(run));
    keepIfWithinBounds(run);
    return run;
  }

  private void probe(long seed, RandomSchedule schedule, StoreRun run, int member) {
    String fault = "dead-end " + code.subject(member, run.states.get(member));
    String history = run.history.toString();
    boolean isTerminal =
        code.recipe.members().get(member).once() && run.states.get(member) instanceof Alphabet.Idle;
    if (isTerminal || broken.containsKey(fault) || schedule.moves(run, member, PROBE_INPUTS)) {
      return;
    }
    for (int i = 0; i < PROBES && !isReported.test(fault); i++) {
      if (new RandomSchedule(i)
          .moves(begin(seed, new RandomSchedule(seed)), member, PROBE_INPUTS)) {
        return;
      }
    }
    broken.put(fault, history);
  }

  private boolean keepIfWithinBounds(StoreRun run) {
    if (run.isWithinBounds()) {
      run.faults.broken.forEach(
          fault -> broken.computeIfAbsent(fault, unused -> run.history.toString()));
      run.faults.shown.forEach(
          state -> shown.computeIfAbsent(state, unused -> run.history.toString()));
      for (StoreRun.Decision decision : run.decisions) {
        used.add(code.subject(decision.member(), decision.to()));
        used.add(code.subject(decision.member(), decision.action()));
      }
    }
    return run.isWithinBounds();
  }
}
