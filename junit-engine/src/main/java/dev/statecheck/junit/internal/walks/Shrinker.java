package dev.statecheck.junit.internal.walks;

import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.junit.internal.arbitraries.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Makes a failing walk shorter and its values smaller, for as long as it fails in the same way. */
final class Shrinker {
  private static final int MAX_TRIES = 20_000;

  private final Function<List<WalkStep>, Walk> replay;
  private final Watchdog watchdog;
  private final Object fault;
  private Walk best;
  private int tries;

  Shrinker(Walk failing, Function<List<WalkStep>, Walk> replay, Watchdog watchdog) {
    this.best = failing;
    this.fault = Objects.requireNonNull(failing.fault).key();
    this.replay = replay;
    this.watchdog = watchdog;
  }

  Walk shrink() {
    boolean improved = true;
    while (improved) {
      improved = dropSteps();
      improved |= shrinkValues();
    }
    return best;
  }

  /** Tries every run of steps, since a detour can only go as a whole. The start stays. */
  private boolean dropSteps() {
    boolean improved = false;
    for (int length = best.steps.size() - 1;
        length > 0;
        length = length > 8 ? length / 2 : length - 1) {
      for (int from = 1; from + length <= best.steps.size(); ) {
        List<WalkStep> fewer = new ArrayList<>(best.steps);
        fewer.subList(from, from + length).clear();
        if (adopt(fewer)) {
          improved = true;
        } else {
          from++;
        }
      }
    }
    return improved;
  }

  private boolean shrinkValues() {
    boolean improved = false;
    for (int step = 0; step < best.steps.size(); step++) {
      for (int draw = 0; exists(step, draw); draw++) {
        while (exists(step, draw) && shrinkValue(step, draw)) {
          improved = true;
        }
      }
    }
    return improved;
  }

  private boolean exists(int step, int draw) {
    return step < best.steps.size() && draw < best.steps.get(step).draws().size();
  }

  private boolean shrinkValue(int step, int draw) {
    for (Sample smaller : best.steps.get(step).draws().get(draw).sample().smaller()) {
      List<WalkStep> changed = new ArrayList<>(best.steps);
      changed.set(step, changed.get(step).with(draw, smaller));
      if (adopt(changed)) {
        return true;
      }
    }
    return false;
  }

  private boolean adopt(List<WalkStep> steps) {
    if (tries++ >= MAX_TRIES || watchdog.halt() != null) {
      return false;
    }
    Walk walk = replay.apply(steps);
    boolean fails = walk.fault != null && walk.fault.key().equals(fault);
    best = fails ? walk : best;
    return fails;
  }
}
