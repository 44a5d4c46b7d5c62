package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.semantics.parts.StepTies;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * One finished search of a composition's parts, and what its steps show.
 *
 * @param transitions each transition of an instance, with the first step that takes it
 * @param sendsMore whether the parts send each other more than this search let them get
 */
record PartSearch(
    Exploration exploration,
    StateGraph graph,
    StepTies steps,
    Map<Object, Edge> transitions,
    boolean sendsMore) {

  /** Goes through every step; empty if the time runs out. */
  static Optional<PartSearch> study(
      Exploration exploration, StateGraph graph, StepTies ties, BooleanSupplier hasTime) {
    Map<Object, Edge> transitions = new LinkedHashMap<>();
    for (int node = -1; node < graph.size(); node++) {
      if (!hasTime.getAsBoolean()) {
        return Optional.empty();
      }
      List<Edge> edges = graph.transitionsFrom(node);
      ties.see(edges.stream().map(Edge::step).toList());
      for (Edge edge : edges) {
        for (Occurrence.Handled one : edge.step().all(Occurrence.Handled.class)) {
          transitions.putIfAbsent(
              List.of(
                  one.instance(),
                  Identity.of(one.from()),
                  Identity.loosely(one.action()),
                  Identity.of(one.to())),
              edge);
        }
      }
    }
    return Optional.of(new PartSearch(exploration, graph, ties, transitions, ties.finish()));
  }

  SpecReport report() {
    return exploration.report();
  }

  /** The steps of a shortest run to {@code node}. */
  List<Step> stepsTo(int node) {
    return graph.pathTo(node).stream().map(Edge::step).toList();
  }
}
