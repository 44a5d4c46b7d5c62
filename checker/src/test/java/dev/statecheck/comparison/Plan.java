package dev.statecheck.comparison;

import dev.statecheck.comparison.Script.Method;
import dev.statecheck.comparison.Unit.Count;
import dev.statecheck.comparison.Unit.Fault;
import dev.statecheck.comparison.Vocabulary.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A feature or a composition with its spec, as data. Each instance of a feature is a part. */
record Plan(boolean composed, List<Unit> features, Surroundings surroundings, Rules rules) {
  /**
   * What the spec assumes.
   *
   * @param signals whether each feature subscribes to its port's signals
   * @param replies the events that answer {@code ask()}; none if it is fire and forget
   * @param computed whether a function gives the replies
   * @param maxUnanswered 0 for the default
   */
  record Surroundings(
      boolean signals,
      boolean broadcasts,
      List<Enum<?>> replies,
      boolean computed,
      List<Enum<?>> anyTime,
      List<Link> links,
      int maxUnanswered) {
    boolean isFree(Enum<?> event) {
      return (event instanceof Signal ? signals : broadcasts)
          && (anyTime.contains(event) || !(computed || replies.contains(event)));
    }

    boolean isAnswered(Method method) {
      return method == Method.FETCH || (method == Method.ASK && !replies.isEmpty());
    }

    int unansweredBound() {
      return maxUnanswered == 0 ? 2 : maxUnanswered;
    }
  }

  /** A channel between two features. */
  record Link(int from, int to, int capacity, boolean reorders, int losses, int duplicates) {}

  /** The {@code own} conditions are on the states of one feature of a composition. */
  record Rules(
      @Nullable Condition bound,
      @Nullable Condition invariant,
      @Nullable Count ownInvariant,
      @Nullable Condition reachable,
      @Nullable Condition terminal,
      List<Count> ownTerminals,
      List<LeadsTo> leadsTo,
      List<Object> fair,
      List<CallRule> callRules) {}

  /** Holds if all the counts do or, if {@code negated}, if they do not. */
  record Condition(List<Count> counts, boolean negated) {}

  record LeadsTo(String name, Condition p, Condition q) {}

  sealed interface CallRule {
    Method method();
  }

  record OneAtATime(Method method) implements CallRule {}

  record AtMostOnce(Method method) implements CallRule {}

  record OnlyAfter(Method method, Method earlier) implements CallRule {}

  record OnlyWhen(Method method, Condition allowed) implements CallRule {}

  int partCount() {
    return firstPart(features.size());
  }

  int firstPart(int feature) {
    int first = 0;
    for (int earlier = 0; earlier < feature; earlier++) {
      first += features.get(earlier).instances();
    }
    return first;
  }

  int featureOf(int part) {
    int feature = 0;
    while (firstPart(feature + 1) <= part) {
      feature++;
    }
    return feature;
  }

  Unit unitOf(int part) {
    return features.get(featureOf(part));
  }

  String prefix(int part) {
    return composed ? unitOf(part).name() + "." : "";
  }

  @Nullable Link link(int fromPart, int toPart) {
    return surroundings.links().stream()
        .filter(link -> link.from() == featureOf(fromPart) && link.to() == featureOf(toPart))
        .findFirst()
        .orElse(null);
  }

  /** Each part's state; null for a child that does not run. */
  List<@Nullable Value> initialStates() {
    List<@Nullable Value> states = new ArrayList<>();
    for (int part = 0; part < partCount(); part++) {
      Unit unit = unitOf(part);
      states.add(
          unit.parent() == null
              ? unit.initial()
              : unit.stateBeside(states.get(firstPart(unit.parent().feature()))));
    }
    return states;
  }

  boolean holds(Count count, List<@Nullable Value> states) {
    return count.holds(
        states.subList(firstPart(count.feature()), firstPart(count.feature() + 1)).stream()
            .filter(Objects::nonNull)
            .toList());
  }

  boolean holds(Condition condition, List<@Nullable Value> states) {
    return condition.counts().stream().allMatch(count -> holds(count, states))
        != condition.negated();
  }

  boolean isWithinBound(List<@Nullable Value> states) {
    return rules.bound() == null || holds(rules.bound(), states);
  }

  boolean hasImpurity() {
    return features.stream().flatMap(Unit::results).anyMatch(Fault.IMPURE::equals);
  }
}
