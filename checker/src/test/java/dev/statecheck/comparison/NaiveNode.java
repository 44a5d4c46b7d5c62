package dev.statecheck.comparison;

import dev.statecheck.comparison.Situation.Run;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A situation in the naive search's graph. Compared by identity. */
final class NaiveNode {
  /**
   * {@code visited} has the states of a plain feature on the way; {@code cutAt} the last states of
   * a cut step.
   */
  record Edge(
      @Nullable NaiveNode target,
      List<Value> visited,
      Set<Integer> changedParts,
      Set<Object> met,
      @Nullable List<@Nullable Value> cutAt) {}

  final Situation situation;
  final List<@Nullable Value> states;
  final int depth;

  /** A step that is cut or lost has no target. */
  final List<Edge> edges = new ArrayList<>();

  /** What a fair run does not put off for ever. */
  final Set<Object> obligations = new HashSet<>();

  int transitions;

  NaiveNode(Situation situation, int depth) {
    this.situation = situation;
    this.states = situation.states();
    this.depth = depth;
    for (int part = 0; part < states.size(); part++) {
      for (Run run : situation.parts().get(part).distinctRuns()) {
        if (!run.waits().isEmpty()) {
          obligations.add(List.of(part, run));
        }
      }
    }
    situation
        .lanes()
        .forEach(
            (ends, lane) -> lane.messages().forEach(mail -> obligations.add(List.of(ends, mail))));
  }
}
