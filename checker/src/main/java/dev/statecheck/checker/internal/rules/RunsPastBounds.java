package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Liveness;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Follows some fair runs past the bounds, to catch a retry without end whose count is bounded: at
 * the bound, a success is still possible.
 */
final class RunsPastBounds {
  /** A fair run that has met its oldest obligation this often is taken never to reach the goal. */
  private static final int LONG_RUN = 200;

  /** The most configurations that each of the two searches looks at. */
  private static final int MAX_LOOKED = 5_000;

  /** How many steps in a row may put off the oldest obligation, in the second search. */
  private static final int MAX_DELAY = 3;

  private final Semantics unbounded;
  private final Fairness fairness;
  private final Liveness goal;

  /** The first is narrow, and so gets far. */
  private final List<RunSearch> searches = List.of(new RunSearch(0), new RunSearch(MAX_DELAY));

  RunsPastBounds(Semantics unbounded, Fairness fairness, Liveness goal) {
    this.unbounded = unbounded;
    this.fairness = fairness;
    this.goal = goal;
  }

  /** The obligations that count for the goal, and wait for the input of {@code step}. */
  Set<Object> demanding(Step step) {
    return fairness.countingFor(goal, fairness.demanding(step));
  }

  boolean reachesGoal(Step step) {
    try {
      Configuration end = step.to() != null ? step.to() : Objects.requireNonNull(step.from());
      return goal.isMet(step.lastState(unbounded.spec().wiring), end.memory().monitors())
          || (!goal.settles()
              && step.passedThrough().stream().anyMatch(state -> goal.isMet(state, List.of())));
    } catch (SpecException undefinedPastTheBound) {
      return false;
    }
  }

  /** Whether a fair run that begins with {@code step} stops, or goes on long, without the goal. */
  boolean canMissGoalAfter(Step step) {
    try {
      return searches.stream().anyMatch(search -> search.misses(step, List.of(), 0, 0));
    } catch (SpecException | Identity.TooLarge undefinedPastTheBound) {
      return false;
    }
  }

  private final class RunSearch {
    private final int maxDelay;

    /** Each configuration, with what waits there and for how long, from which no run misses. */
    private final Set<List<Object>> safe = new HashSet<>();

    private int looked;

    RunSearch(int maxDelay) {
      this.maxDelay = maxDelay;
    }

    /** {@code waiting} has the oldest obligation first. */
    boolean misses(Step last, List<Object> waiting, int length, int delay) {
      Configuration at = last.to();
      if (at == null || reachesGoal(last) || looked >= MAX_LOOKED) {
        return false;
      }
      // It refuses a state that has grown too large to go on with.
      List<Object> place = List.of(Identity.of(at.state()), at, waiting, delay);
      if (safe.contains(place)) {
        return false;
      }
      looked++;
      List<Step> steps = new ArrayList<>();
      Set<Object> demanded = new LinkedHashSet<>();
      for (Step step : unbounded.effectiveSteps(at)) {
        Set<Object> obligations = demanding(step);
        if (!obligations.isEmpty()) {
          steps.add(step);
          demanded.addAll(obligations);
        }
      }
      List<Object> queue =
          Stream.concat(waiting.stream().filter(demanded::contains), demanded.stream())
              .distinct()
              .toList();
      if (queue.isEmpty() || length == LONG_RUN) {
        return true;
      }
      for (Step step : steps) {
        List<Object> rest = new ArrayList<>(queue);
        rest.removeAll(demanding(step));
        rest.removeAll(fairness.metBy(step));
        if (rest.contains(queue.get(0))
            ? delay < maxDelay && misses(step, rest, length, delay + 1)
            : misses(step, rest, length + 1, 0)) {
          return true;
        }
      }
      safe.add(place);
      return false;
    }
  }
}
