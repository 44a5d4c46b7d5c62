package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Reaction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the base states that can stand for their states' arrows on one action. */
final class BaseHandlers {
  private final ObservedBehaviour seen;
  private final Definition feature;
  private final int action;
  private final Map<NestedKinds, List<TransitionKind>> left;
  private final Set<NestedKinds> taken = new HashSet<>();

  /** What {@link #take} folds is removed from {@code left}. */
  BaseHandlers(ObservedBehaviour seen, int action, Map<NestedKinds, List<TransitionKind>> left) {
    this.seen = seen;
    this.feature = seen.feature;
    this.action = action;
    this.left = left;
  }

  Optional<ActionBranches> take(Kind base) {
    List<NestedKinds> members = new ArrayList<>();
    Set<String> exceptions = new LinkedHashSet<>();
    for (NestedKinds place : seen.places.stream().filter(one -> base.covers(leaf(one))).toList()) {
      Reaction reaction = feature.reaction(place.leaf(), action);
      if (reaction == null || reaction.handler() == null || !reaction.state().covers(base)) {
        boolean within = reaction != null && base.isWiderThan(reaction.state());
        exceptions.add(reaction != null && within ? reaction.state().name() : leaf(place).name());
      } else if (taken.contains(place)) {
        return Optional.empty();
      } else if (left.containsKey(place)) {
        members.add(place);
      }
    }
    List<TransitionKind> kinds =
        members.stream().flatMap(place -> left.getOrDefault(place, List.of()).stream()).toList();
    ActionBranches fork = ActionBranches.of(base, kinds, List.copyOf(exceptions), seen);
    if (members.size() < 2 || !isClearer(fork, base, members)) {
      return Optional.empty();
    }
    taken.addAll(members);
    members.forEach(left::remove);
    return Optional.of(fork);
  }

  private boolean isClearer(ActionBranches fork, Kind base, List<NestedKinds> members) {
    List<List<List<TransitionKind>>> singly =
        members.stream()
            .map(
                place ->
                    ActionBranches.of(null, left.getOrDefault(place, List.of()), List.of(), seen)
                        .branches())
            .toList();
    boolean declared =
        members.stream().allMatch(place -> base.equals(seen.baseOfHandler(place, action)));
    if (!fork.isUniform()) {
      // Unless some state has a choice, what decides is the kind of state, which the boxes show
      // best.
      return declared
          && singly.stream().anyMatch(branches -> branches.size() > 1)
          && seen.guards.of(fork.branches()).exact();
    }
    boolean leaves =
        fork.branches().stream()
            .map(branch -> branch.get(0).to())
            .allMatch(to -> to == null || !base.covers(leaf(to)));
    // An arrow that stays within needs a box to start from, which two arrows are not worth.
    return (declared || leaves || members.size() > 2)
        && (seen.guards.of(fork.branches()).exact()
            || singly.stream().noneMatch(branches -> seen.guards.of(branches).exact()));
  }

  private Kind leaf(NestedKinds place) {
    return feature.states().leaves().get(place.leaf());
  }
}
