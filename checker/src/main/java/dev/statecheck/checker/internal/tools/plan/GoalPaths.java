package dev.statecheck.checker.internal.tools.plan;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Covers goals that many steps share: a shortest path to each, the deepest first, continued while a
 * next step covers something new. It keeps one edge a goal, so the graph may be of any size.
 */
final class GoalPaths {
  private final StateGraph graph;
  private final Function<Step, List<Object>> goals;
  private final Map<Object, Edge> nearest = new LinkedHashMap<>();
  private final Set<Object> covered = new HashSet<>();

  private GoalPaths(StateGraph graph, Function<Step, List<Object>> goals) {
    this.graph = graph;
    this.goals = goals;
  }

  /** Null if there are more than {@code limit} goals. */
  static @Nullable GoalPaths find(StateGraph graph, Function<Step, List<Object>> goals, int limit) {
    GoalPaths found = new GoalPaths(graph, goals);
    for (int node = -1; node < graph.size(); node++) {
      for (Edge edge : Planner.stepsFrom(graph, node)) {
        for (Object goal : goals.apply(edge.step())) {
          found.nearest.putIfAbsent(goal, edge);
        }
      }
      if (found.total() > limit) {
        return null;
      }
    }
    return found;
  }

  int total() {
    return nearest.size();
  }

  /** How many goals the {@link #paths} cover. */
  int covered() {
    return covered.size();
  }

  List<List<Edge>> paths(int maxSteps) {
    List<Map.Entry<Object, Edge>> deepestFirst = new ArrayList<>(nearest.entrySet());
    Collections.reverse(deepestFirst);
    List<List<Edge>> paths = new ArrayList<>();
    for (Map.Entry<Object, Edge> goal : deepestFirst) {
      int source = goal.getValue().source();
      if (covered.contains(goal.getKey()) || (source >= 0 && graph.depth(source) >= maxSteps)) {
        continue;
      }
      List<Edge> path = new ArrayList<>();
      graph.pathTo(source).forEach(edge -> take(edge, path));
      for (Edge next = goal.getValue(); next != null; ) {
        take(next, path);
        next = path.size() > maxSteps ? null : somethingNew(next.target());
      }
      paths.add(path);
    }
    Collections.reverse(paths);
    return paths;
  }

  private void take(Edge edge, List<Edge> path) {
    path.add(edge);
    covered.addAll(goals.apply(edge.step()));
  }

  private @Nullable Edge somethingNew(int node) {
    return Planner.stepsFrom(graph, node).stream()
        .filter(edge -> !covered.containsAll(goals.apply(edge.step())))
        .findFirst()
        .orElse(null);
  }
}
