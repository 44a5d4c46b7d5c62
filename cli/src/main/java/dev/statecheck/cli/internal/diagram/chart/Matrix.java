package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.model.internal.ActionRole;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Reaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each state of one feature does about each action. */
public record Matrix(String feature, List<Column> actions, List<Row> states) {
  /** An action, and where it may come from. */
  public record Column(String name, List<ActionRole> roles) {}

  /** A state. {@code absence} says why it was not reached, and is empty if it was. */
  public record Row(String name, String absence, List<Cell> cells) {}

  /**
   * One state and action.
   *
   * @param arrives whether the action was seen to arrive in the state
   * @param targets the states that it led to
   */
  public record Cell(Treatment treatment, boolean arrives, List<String> targets) {}

  /** What a state does about an action. */
  public enum Treatment {
    HANDLED,
    IGNORED,
    /** A plain reducer returned its argument for every value. */
    REFUSED,
    UNHANDLED,
    /** The handler throws for some value. */
    THROWS
  }

  static Matrix of(ObservedBehaviour seen, UnreachedStates unreached) {
    Definition feature = seen.feature;
    List<Column> actions =
        feature.actions().leaves().stream()
            .map(
                action ->
                    new Column(
                        feature.actions().name(action),
                        Stream.of(ActionRole.values())
                            .filter(role -> feature.hasRole(action, role))
                            .toList()))
            .toList();
    List<Row> rows = new ArrayList<>();
    for (int index = 0; index < feature.states().size(); index++) {
      int leaf = index;
      String name = feature.states().name(leaf);
      boolean reached = seen.places.stream().anyMatch(place -> place.leaf() == leaf);
      List<Cell> cells =
          IntStream.range(0, actions.size()).mapToObj(action -> cell(seen, leaf, action)).toList();
      rows.add(new Row(name, reached ? "" : unreached.reason(feature, name), cells));
    }
    return new Matrix(feature.name(), actions, rows);
  }

  private static Cell cell(ObservedBehaviour seen, int leaf, int action) {
    Set<ObservedBehaviour.Fate> fates = seen.fates(leaf, action);
    Reaction reaction = seen.feature.reaction(leaf, action);
    Treatment treatment = Treatment.HANDLED;
    if (reaction == null) {
      treatment = Treatment.UNHANDLED;
    } else if (reaction.handler() == null) {
      treatment = Treatment.IGNORED;
    } else if (fates.contains(ObservedBehaviour.Fate.THROWS)) {
      treatment = Treatment.THROWS;
    } else if (fates.equals(Set.of(ObservedBehaviour.Fate.REFUSED))) {
      treatment = Treatment.REFUSED;
    }
    List<String> targets =
        seen.targets(leaf, action).stream().map(seen.feature.states()::name).toList();

    return new Cell(treatment, !fates.isEmpty(), targets);
  }
}
