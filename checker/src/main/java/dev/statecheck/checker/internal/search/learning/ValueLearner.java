package dev.statecheck.checker.internal.search.learning;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.InnerValue;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.LearntValues;
import dev.statecheck.checker.internal.value.Place;
import dev.statecheck.checker.internal.value.ReadFields;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.solve.CallTrial;
import dev.statecheck.checker.internal.value.solve.ComparisonLog;
import dev.statecheck.checker.internal.value.solve.NewComparisons;
import dev.statecheck.checker.internal.value.solve.Solver;
import dev.statecheck.checker.internal.value.solve.Trial;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes a spec's values from its code. Short searches, each with the values that the last one led
 * to, go on until nothing new is learnt. The real search then only listens for what they missed.
 */
public final class ValueLearner {
  private static final int MAX_ROUNDS = 64;

  /** How often a comparison that only the real search reaches may start it again. */
  private static final int MAX_RESTARTS = 12;

  private static final int NEW_OPERANDS_IN_ROUND = 32;

  private final LearntValues values;
  private final Supplier<Semantics> semantics;
  private final Watchdog watchdog;
  private final boolean learns;
  private final Solver solver;
  private final NewComparisons fresh = new NewComparisons(NEW_OPERANDS_IN_ROUND);
  private final BitSet known = new BitSet();
  private SearchListener listener;
  private boolean hasLearnt;
  private boolean mustLearnAgain;
  private int rounds;
  private int restarts;

  private Set<String> remarks = Set.of();

  /** Whether the last short search left out some steps. */
  private boolean wasPartial;

  /**
   * {@code semantics} makes new ones, with the {@code values} of that moment. Unless it {@code
   * learns}, they stay as they are.
   */
  public ValueLearner(
      LearntValues values, Supplier<Semantics> semantics, Watchdog watchdog, boolean learns) {
    this.learns = learns;
    this.values = values;
    this.semantics = semantics;
    this.watchdog = watchdog;
    this.solver = new Solver(values);
    this.listener = new SearchListener(values.reads, null);
  }

  /**
   * Whether a search is of no use until more is learnt. That is never so for a spec that lists its
   * values.
   */
  public boolean isDue() {
    return learns
        && (mustLearnAgain
            || values.reads.isOutdated()
            || (!hasLearnt
                && values.places().stream()
                    .anyMatch(
                        place -> !place.isPlainException() || listener.hasInspectedFailure())));
  }

  /** The steps for the real search, with all that can be learnt before it. */
  public Semantics semantics() {
    if (!isDue()) {
      Semantics first = semantics.get();
      if (!isDue()) {
        return first;
      }
    }
    learn();
    return semantics.get();
  }

  /**
   * Why a search whose code could not be watched proves nothing, unless the spec lists its values.
   */
  public static Optional<Gap> gapWithout(Semantics searched, String why) {
    return searched.domains().learnt().places().stream()
        .filter(place -> !place.isPlainException())
        .map(Place::toString)
        .sorted()
        .findFirst()
        .map(
            place ->
                new Gap(
                    why + ", so it cannot take the values of " + place + " from the code",
                    "run the tests on a JDK, with -XX:+EnableDynamicAgentLoading from Java 21 and without -XX:+DisableAttachMechanism; or list the values with .values(…)",
                    searched.spec().location));
  }

  private void learn() {
    hasLearnt = true;
    mustLearnAgain = true;
    values.takeOutdated();
    boolean learntMore = true;
    while (learntMore && rounds++ < MAX_ROUNDS) {
      round();
      learntMore = values.takeOutdated();
    }
    mustLearnAgain = false;
    remark();
  }

  private void round() {
    fresh.nextRound();
    try {
      Semantics current = semantics.get();
      current.sources().trials().forEach(this::studyIfNew);
      search(current);
    } catch (SpecException | Identity.TooLarge unusable) {
      // The real search reports it, unless what is learnt below is the cure.
    }
    values.constructed().forEach(this::studyConstructor);
  }

  private void search(Semantics current) {
    StepConditions conditions = new StepConditions(current);
    FirstSteps first = new FirstSteps(current, conditions, solver, fresh, watchdog);
    try {
      first.search();
    } finally {
      known.or(first.comparisons);
      wasPartial = !first.isWhole();
      if (wasPartial) {
        values.reads.startNarrowing();
      }
      first.paths.forEach(path -> study(new PathTrial(current, conditions, path)));
    }
  }

  private void study(Trial trial) {
    if (watchdog.halt() != null) {
      throw new CancellationException("The search was halted.");
    }
    solver.study(trial);
  }

  private void studyConstructor(Class<?> type, List<@Nullable Object[]> combinations) {
    List<String> wheres = JavaType.of(type).fields().stream().map(Place::field).toList();
    for (@Nullable Object[] arguments : combinations) {
      if (!studyIfNew(
          new CallTrial(
              wheres, Arrays.asList(arguments), others -> InnerValue.built(type, others)))) {
        return;
      }
      values.reads.noteAllOf(type);
    }
  }

  /** Returns whether it compares anything. */
  private boolean studyIfNew(CallTrial trial) {
    ComparisonLog log = new ComparisonLog(values.reads, false);
    log.during(() -> trial.run(trial.arguments(), log));
    CheckerThread.tick();
    Set<Place> places = log.comparisons().isEmpty() ? Set.of() : solver.placesOf(trial.given());
    if (log.comparisons().stream().filter(comparison -> fresh.take(comparison, places)).count()
        > 0) {
      study(trial);
    }
    return !log.comparisons().isEmpty();
  }

  /** Runs the real search, which should stop once {@link #isDue}. */
  public void listenTo(Runnable search) {
    listener =
        new SearchListener(
            learns ? values.reads : new ReadFields(),
            !wasPartial || restarts > MAX_RESTARTS ? null : known);
    listener.during(search);
  }

  /**
   * Studies the comparisons that only the real search has reached.
   *
   * @param pathsThrough gives the path to a node of that search, and each that is one step longer
   */
  public void studyRest(IntFunction<List<List<Step>>> pathsThrough) {
    SortedSet<Integer> nodes = listener.takeNodes();
    if (!nodes.isEmpty()) {
      Semantics current = semantics.get();
      StepConditions conditions = new StepConditions(current);
      nodes.forEach(
          node ->
              pathsThrough
                  .apply(node)
                  .forEach(path -> study(new PathTrial(current, conditions, path))));
      mustLearnAgain = values.takeOutdated();
      restarts++;
      remark();
    }
  }

  private void remark() {
    Set<String> lines = solver.remarks();
    if (solver.isSpent() || rounds > MAX_ROUNDS || restarts > MAX_RESTARTS) {
      lines.add("the code compares too much to take every value from it; list those that matter");
    } else if (wasPartial) {
      lines.add(
          "values were taken from the code in at most the first "
              + Text.count(FirstSteps.MAX_STEPS, "step")
              + ", and wherever another comparison was first reached");
    }
    values.remark(remarks, lines);
    remarks = lines;
  }
}
