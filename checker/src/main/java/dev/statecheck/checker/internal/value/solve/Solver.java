package dev.statecheck.checker.internal.value.solve;

import dev.statecheck.checker.internal.value.InnerValue;
import dev.statecheck.checker.internal.value.LearntValues;
import dev.statecheck.checker.internal.value.Place;
import dev.statecheck.checker.internal.value.instrument.hooks.Relation;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueUse;
import dev.statecheck.model.internal.Location;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Learns values from trials. For a comparison that depends on an input, it looks for a value of
 * that input for each outcome that the values so far do not give.
 */
public final class Solver {
  /** The most values that one line may add to one place. */
  private static final int MAX_VALUES = 50;

  /** How often a value that the state keeps, such as the highest bid, may call for a new one. */
  private static final int MAX_GENERATIONS = 4;

  private static final int MAX_PAST_BOUND = 16;

  /** The rounds of a loop whose count is an input each ask for one more. */
  private static final int MAX_LOOP_ROUNDS = 3;

  /** The most steps to take in all trials together. */
  private static final int MAX_STEPS = 400_000;

  /** A comparison with a place that flows into it, alone or with others. */
  private record Goal(ValueUse.Compare use, Place place, boolean alone) {}

  private final LearntValues learnt;
  private final NewComparisons unstudied = new NewComparisons(Integer.MAX_VALUE);
  private final Map<Goal, Set<Integer>> outcomes = new HashMap<>();
  private final Set<Goal> unsolved = new HashSet<>();
  private final Set<List<Object>> solved = new HashSet<>();
  private final Set<List<Object>> triedAfter = new HashSet<>();
  private final Set<String> remarks = new HashSet<>();
  private long steps;

  public Solver(LearntValues learnt) {
    this.learnt = learnt;
  }

  /** The places whose values are among {@code given}. */
  public Set<Place> placesOf(List<Trial.Given> given) {
    return TrialRuns.sourcesOf(given, learnt).stream()
        .map(TrialRuns.Source::place)
        .flatMap(Stream::ofNullable)
        .collect(Collectors.toSet());
  }

  public boolean isSpent() {
    return steps > MAX_STEPS;
  }

  /** Returns whether the trial compares anything. */
  public boolean study(Trial trial) {
    if (isSpent()) {
      return false;
    }
    TrialRuns runs = new TrialRuns(trial, learnt, taken -> steps += taken);
    Set<Place> places = runs.places();
    for (int index = 0; index < runs.made.size() && !isSpent(); index++) {
      if (!isLateInLoop(runs.made, index) && unstudied.take(runs.made.get(index), places)) {
        study(runs, index);
      }
    }
    return !runs.made.isEmpty();
  }

  private static boolean isLateInLoop(List<MadeComparison> made, int index) {
    MadeComparison later = made.get(index);
    int rounds = 0;
    for (int i = index - 1;
        i >= 0
            && rounds < MAX_LOOP_ROUNDS
            && made.get(i).step() == later.step()
            && later.use().constants.size() < 2;
        i--) {
      if (made.get(i).use().equals(later.use())) {
        BigDecimal one = made.get(i).difference();
        BigDecimal other = later.difference();
        if (one == null
            || other == null
            || one.subtract(other).abs().compareTo(BigDecimal.ONE) > 0
            || !isCounting(made.get(i), later)) {
          return false;
        }
        later = made.get(i);
        rounds++;
      }
    }
    return rounds == MAX_LOOP_ROUNDS;
  }

  /** A counter that moves by one, or a test such as {@code isEmpty()} that is asked again. */
  private static boolean isCounting(MadeComparison earlier, MadeComparison later) {
    return later.relation().isOrder()
        ? !(earlier.left().equals(later.left()) && earlier.right().equals(later.right()))
        : later.relation() == Relation.LEVEL
            && earlier.context() == later.context()
            && later.left() instanceof Integer;
  }

  private void study(TrialRuns runs, int index) {
    List<TrialRuns.Flow> flows = runs.flowsInto(index);
    int latest = flows.stream().mapToInt(flow -> flow.last().given().step()).max().orElse(0);
    for (TrialRuns.Flow flow : flows) {
      Place place = flow.last().place();
      if (place != null) {
        flow.sources().stream()
            .map(TrialRuns.Source::place)
            .flatMap(Stream::ofNullable)
            .forEach(learnt::noteCompared);
        // An input is fitted to the state, and not the state to the input.
        if (flow.last().given().step() == latest) {
          List<TrialRuns.Flow> others = new ArrayList<>(flows);
          others.remove(flow);
          solve(runs, index, flow, place, others);
        }
      }
    }
  }

  /** {@code others} are the other inputs that flow into the comparison. */
  private void solve(
      TrialRuns runs, int index, TrialRuns.Flow flow, Place place, List<TrialRuns.Flow> others) {
    MadeComparison made = runs.made.get(index);
    Goal goal = new Goal(made.use(), place, others.isEmpty());
    Set<Integer> seen = outcomes.computeIfAbsent(goal, unused -> new HashSet<>());
    seen.add(made.outcome());
    int ofOthers = others.stream().mapToInt(this::generationOf).max().orElse(0);
    int generation = others.isEmpty() ? 1 : 1 + Math.max(1, ofOthers);
    boolean feedsItself =
        others.size() == 1
            && made.relation().isOrder()
            && others.get(0).onLeft() != flow.onLeft()
            && place.equals(others.get(0).last().place())
            && others.get(0).last().given().step() < flow.last().given().step();
    Set<Integer> missing = new HashSet<>(made.possibleOutcomes());
    // Each value of one input could ask for three of the other, and so on. Unless that value is
    // from the code, it is enough that each outcome comes about somehow.
    missing.removeAll(
        others.isEmpty() || feedsItself || (others.size() == 1 && ofOthers == 1)
            ? Set.of(made.outcome())
            : seen);
    Location from = made.use().location;
    List<Object> key = List.of(goal, made.context(), made.operand(!flow.onLeft()));
    if (!missing.isEmpty() && !(others.isEmpty() && solved.contains(key))) {
      Solution solution =
          new Solution(
              runs,
              index,
              flow,
              missing,
              others.isEmpty() ? Solution.Aim.BOUNDARY : Solution.Aim.OUTCOMES);
      solution.find().forEach(value -> add(flow, value, from, generation));
      made.possibleOutcomes().stream()
          .filter(outcome -> !missing.contains(outcome))
          .forEach(seen::add);
      if (missing.isEmpty()) {
        solved.add(key);
      } else if (!solution.isOutOfReach()) {
        unsolved.add(goal);
      }
    }
    // Checks that do not guard one another, as of a password, may all have to pass.
    if (others.isEmpty() && seen.size() > 1 && triedAfter.add(List.of(key, made.held()))) {
      Set<Integer> rest = new HashSet<>(made.possibleOutcomes());
      rest.remove(made.outcome());
      new Solution(runs, index, flow, rest, Solution.Aim.OUTCOMES_AFTER_THE_SAME)
          .find()
          .forEach(value -> add(flow, value, from, generation));
    }
  }

  private int generationOf(TrialRuns.Flow flow) {
    TrialRuns.Source source = flow.last();
    Place place = source.place();
    LearntValues.Entry entry =
        place == null
            ? null
            : learnt.entryOf(place, source.inner().placeValueIn(source.given().value()));
    return entry == null ? 0 : entry.generation();
  }

  private void add(TrialRuns.Flow flow, Object value, Location from, int generation) {
    for (TrialRuns.Source source : flow.sources()) {
      Place place = source.place();
      Object whole = source.inner().replacedIn(source.given().value(), value);
      Object own = source.inner().placeValueIn(whole);
      if (place == null || whole == null || own == null || !place.type().isInstance(own)) {
        continue;
      }
      List<LearntValues.Entry> ofLine =
          learnt.entriesOf(place).stream().filter(entry -> entry.from().equals(from)).toList();
      boolean isPastBound =
          (generation > MAX_GENERATIONS || ofLine.size() >= MAX_VALUES)
              && !learnt.isTried(place, own);
      if (isPastBound) {
        remarks.add(place + ": not every value that " + from + " compares it with");
      }
      // They show that the states at the edge have a way out.
      if (!isPastBound
          || (source.given().isDelivered()
              && ofLine.stream().filter(LearntValues.Entry::isPastBound).count()
                  < MAX_PAST_BOUND)) {
        learnt.add(
            place,
            new LearntValues.Entry(own, from, generation, isPastBound),
            source.inner().holdersIn(whole));
      }
      // The usual collections have at most two elements, so a larger one that it needs is kept too.
      for (InnerValue holder :
          isPastBound ? List.<InnerValue>of() : InnerValue.allOf(source.given().where(), whole)) {
        Place around = holder.holds(source.inner()) ? learnt.placeOf(holder, whole) : null;
        if (around != null
            && InnerValue.isSized(holder.value())
            && InnerValue.sizeOf(holder.value()) > 2) {
          learnt.add(
              around,
              new LearntValues.Entry(holder.value(), from, generation, false),
              holder.holdersIn(whole));
        }
      }
    }
  }

  /** For the scope: where values may be missing. */
  public Set<String> remarks() {
    Set<String> lines = new HashSet<>(remarks);
    for (Goal goal : unsolved) {
      Set<Integer> seen = new HashSet<>();
      Stream.of(true, false)
          .forEach(
              alone ->
                  seen.addAll(
                      outcomes.getOrDefault(new Goal(goal.use, goal.place, alone), Set.of())));
      if (goal.use.relation == Relation.MATCHES) {
        lines.add(
            goal.place
                + ": none is made to fit the regular expression at "
                + goal.use.location
                + "; list some that do");
      } else if (seen.size() < 2) {
        lines.add(
            goal.place
                + ": none was found that changes the comparison at "
                + goal.use.location
                + "; list one if there is one");
      }
    }
    return lines;
  }
}
