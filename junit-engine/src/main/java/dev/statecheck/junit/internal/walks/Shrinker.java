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
    for (int length = best.moves.size() - 1;
        length > 0;
        length = length > 8 ? length / 2 : length - 1) {
      for (int from = 1; from + length <= best.moves.size(); ) {
        List<WalkStep> fewer = new ArrayList<>(best.moves);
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
    for (int move = 0; move < best.moves.size(); move++) {
      for (int draw = 0; exists(move, draw); draw++) {
        while (exists(move, draw) && shrinkValue(move, draw)) {
          improved = true;
        }
      }
    }
    return improved;
  }

  private boolean exists(int move, int draw) {
    return move < best.moves.size() && draw < best.moves.get(move).draws().size();
  }

  private boolean shrinkValue(int move, int draw) {
    for (Sample smaller : best.moves.get(move).draws().get(draw).sample().smaller()) {
      List<WalkStep> changed = new ArrayList<>(best.moves);
      changed.set(move, changed.get(move).with(draw, smaller));
      if (adopt(changed)) {
        return true;
      }
    }
    return false;
  }

  private boolean adopt(List<WalkStep> moves) {
    if (tries++ >= MAX_TRIES || watchdog.halt() != null) {
      return false;
    }
    Walk walk = replay.apply(moves);
    boolean fails = walk.fault != null && walk.fault.key().equals(fault);
    best = fails ? walk : best;
    return fails;
  }
}
