package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.model.internal.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which one action ends in one kind of state, or in all those of a base state.
 *
 * @param base null for one kind of state
 * @param exceptions the states within the base that treat the action in another way
 */
record ActionBranches(
    @Nullable Kind base, List<List<TransitionKind>> branches, List<String> exceptions) {
  /** What the kinds of one branch share. {@code to} is null for a loop, or if there is no arrow. */
  private record Ending(
      @Nullable NestedKinds to, boolean drawn, Set<SeenEffect> effects, boolean idle) {}

  /** {@code kinds} have one action. */
  static ActionBranches of(
      @Nullable Kind base,
      List<TransitionKind> kinds,
      List<String> exceptions,
      ObservedBehaviour seen) {
    // A loop in the state that the others move to is part of their arrow.
    Set<@Nullable NestedKinds> targets = new HashSet<>();
    kinds.stream().filter(kind -> !kind.isLoop()).forEach(kind -> targets.add(kind.to()));
    // Whether a setter gets the value that it has is of no interest; whether a counter stops is.
    boolean counts =
        kinds.stream()
            .anyMatch(kind -> kind.isLoop() && !seen.details(List.of(kind)).counts().isEmpty());
    Map<Ending, List<TransitionKind>> branches = new LinkedHashMap<>();
    for (TransitionKind kind : kinds) {
      boolean stays = kind.isLoop() && !targets.contains(kind.to());
      Ending ending =
          new Ending(
              stays ? null : kind.to(),
              kind.to() != null,
              kind.effects(),
              stays && counts && kind.idle());
      branches.computeIfAbsent(ending, key -> new ArrayList<>()).add(kind);
    }
    return new ActionBranches(base, List.copyOf(branches.values()), exceptions);
  }

  /** The forks of a feature. A base state's handler is one fork wherever that can be told truly. */
  static List<ActionBranches> allOf(ObservedBehaviour seen) {
    Map<Integer, Map<NestedKinds, List<TransitionKind>>> byAction = new TreeMap<>();
    for (TransitionKind kind : seen.transitions.keySet()) {
      byAction
          .computeIfAbsent(kind.action(), key -> new TreeMap<>())
          .computeIfAbsent(kind.from(), key -> new ArrayList<>())
          .add(kind);
    }
    List<ActionBranches> forks = new ArrayList<>();
    List<Kind> bases = FeatureBoxes.holders(seen.feature);
    byAction.forEach(
        (action, left) -> {
          BaseHandlers handlers = new BaseHandlers(seen, action, left);
          bases.forEach(base -> handlers.take(base).ifPresent(forks::add));
          left.values().forEach(kinds -> forks.add(of(null, kinds, List.of(), seen)));
        });
    return forks;
  }

  /** Whether each of its states ends in every one of its ways. */
  boolean isUniform() {
    return branches.stream().allMatch(branch -> states(branch) == states());
  }

  long states() {
    return states(branches.stream().flatMap(List::stream).toList());
  }

  private static long states(List<TransitionKind> kinds) {
    return kinds.stream().map(TransitionKind::from).distinct().count();
  }
}
