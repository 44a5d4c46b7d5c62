package dev.statecheck.checker.internal.value.solve;

import dev.statecheck.checker.internal.value.instrument.hooks.Relation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The search for values of one input that give one comparison the outcomes that it still lacks. */
final class Solution {
  enum Aim {
    OUTCOMES,
    /** A new value at the boundary also brings those next to it. */
    BOUNDARY,
    /** An outcome counts only if the same comparisons have held before it. */
    OUTCOMES_AFTER_THE_SAME
  }

  private final TrialRuns runs;
  private final int index;
  private final TrialRuns.Flow flow;
  private final MadeComparison made;
  private final Set<Integer> missing;
  private final Aim aim;
  private final List<Object> found = new ArrayList<>();
  private boolean outOfReach;

  /** {@code missing} loses each outcome that comes about. */
  Solution(TrialRuns runs, int index, TrialRuns.Flow flow, Set<Integer> missing, Aim aim) {
    this.runs = runs;
    this.index = index;
    this.flow = flow;
    this.made = runs.made.get(index);
    this.missing = missing;
    this.aim = aim;
  }

  /** Whether the outcomes that are left cannot come about in this run. */
  boolean isOutOfReach() {
    return outOfReach;
  }

  /** Some may be tried already, though perhaps not with the other values of this run. */
  List<Object> find() {
    TrialRuns.Source source = flow.last();
    for (Object known : runs.valuesAt(source)) {
      if (!missing.isEmpty() && missing.removeAll(outcomesWith(known))) {
        found.add(known);
      }
    }
    boolean wantsNeighbours =
        aim == Aim.BOUNDARY && made.relation().isOrder() && missing.contains(0);
    List<Object> guesses =
        new ArrayList<>(Guesses.toChange(made, flow.onLeft(), source.inner().value()));
    guesses.addAll(Guesses.toChange(flow.changed(), flow.onLeft(), flow.probe()));
    guesses.forEach(this::tryGuess);
    BigDecimal difference = made.difference();
    if (difference != null
        && (wantsNeighbours || !missing.isEmpty())
        && !made.relation().isOnCharacter()) {
      cross(difference, wantsNeighbours);
    } else if (made.relation() == Relation.INSTANCE_OF) {
      outOfReach =
          CompletionException.class.equals(made.right())
              || ExecutionException.class.equals(made.right())
              || made.holds();
    } else {
      // Where the input itself is compared, an earlier guard is all that can be in the way.
      outOfReach =
          Guesses.showsInput(flow.changed().operand(flow.onLeft()), flow.probe())
              && guesses.stream().anyMatch(guess -> outcomesWith(guess).isEmpty());
    }
    tryGuess(flow.probe());
    return found;
  }

  private Stream<MadeComparison> with(Object value) {
    return runs.with(flow, value, index).stream()
        .filter(one -> aim != Aim.OUTCOMES_AFTER_THE_SAME || one.held() == made.held());
  }

  private Set<Integer> outcomesWith(Object value) {
    return with(value).map(MadeComparison::outcome).collect(Collectors.toSet());
  }

  private void tryGuess(Object value) {
    if (!missing.isEmpty() && missing.removeAll(outcomesWith(value))) {
      found.add(value);
      if (aim == Aim.BOUNDARY && value instanceof String text && outcomesWith(text).contains(1)) {
        Guesses.alike(made.relation(), text).stream()
            .filter(other -> outcomesWith(other).contains(1))
            .forEach(found::add);
      }
    }
  }

  private void cross(BigDecimal difference, boolean wantsNeighbours) {
    for (Scale scale : runs.scalesOf(flow.last())) {
      Crossing crossing =
          new Crossing(
              scale,
              value ->
                  with(value)
                      .map(MadeComparison::difference)
                      .flatMap(Stream::ofNullable)
                      .findFirst()
                      .orElse(null));
      List<Object> values = crossing.find(difference);
      outOfReach |= crossing.isOutOfReach();
      for (Object value : values) {
        Set<Integer> outcomes = outcomesWith(value);
        if (missing.removeAll(outcomes) || (wantsNeighbours && !outcomes.contains(0))) {
          found.add(value);
        }
      }
      if (missing.isEmpty()) {
        return;
      }
    }
  }
}
