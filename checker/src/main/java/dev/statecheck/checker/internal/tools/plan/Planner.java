package dev.statecheck.checker.internal.tools.plan;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Plans the tests of an explored graph. The plan is the same in every run. */
public final class Planner {
  /** The most states, transitions or pairs that are covered one by one. */
  static final int MAX_GOALS = 20_000;

  /** A tour may have this many steps for each of those. */
  private static final int STEPS_PER_GOAL = 10;

  private final StateGraph graph;
  private final Wiring wiring;
  private final int maxSteps;
  private final int maxGoals;
  private final List<String> notes = new ArrayList<>();

  Planner(StateGraph graph, int maxSteps, int maxGoals) {
    this.graph = graph;
    this.wiring = graph.spec().wiring;
    this.maxSteps = maxSteps;
    this.maxGoals = maxGoals;
  }

  /** The plan that the graph's spec asks for. */
  public static Plan plan(StateGraph graph) {
    return plan(graph, CoverageTarget.of(graph.spec()));
  }

  public static Plan plan(StateGraph graph, CoverageTarget target) {
    return new Planner(graph, target.maxSteps(), MAX_GOALS).cover(target.criterion());
  }

  /** The edges that a test can take: not cut by a bound, and no ignored input. */
  static List<Edge> stepsFrom(StateGraph graph, int node) {
    return graph.transitionsFrom(node).stream().filter(Edge::staysInGraph).toList();
  }

  Plan cover(Criterion wanted) {
    Plan plan =
        switch (wanted) {
          case TRANSITIONS, PAIRS -> byTour(wanted);
          case STATES -> byGoalPaths(wanted, step -> Goals.states(wiring, step), maxGoals);
          case KINDS -> byGoalPaths(wanted, step -> Goals.kinds(wiring, step), Integer.MAX_VALUE);
        };
    return plan != null
        ? plan
        : cover(wanted == Criterion.PAIRS ? Criterion.TRANSITIONS : Criterion.KINDS);
  }

  private void giveUp(Criterion wanted, String reason) {
    notes.add(
        reason
            + ", so the plan turns to "
            + (wanted == Criterion.PAIRS
                ? "single transitions"
                : "each kind of transition (state type, action type, target type, calls)"));
  }

  private void tooMany(Criterion wanted) {
    giveUp(wanted, "over " + wanted.count(maxGoals) + " are too many to cover one by one");
  }

  private @Nullable Plan byGoalPaths(
      Criterion criterion, Function<Step, List<Object>> goals, int limit) {
    GoalPaths goalPaths = GoalPaths.find(graph, goals, limit);
    if (goalPaths == null) {
      tooMany(criterion);
      return null;
    }
    List<List<Edge>> paths = goalPaths.paths(maxSteps);
    return finish(paths, criterion, goalPaths.covered(), goalPaths.total(), false);
  }

  private @Nullable Plan byTour(Criterion wanted) {
    DistinctSteps distinct = DistinctSteps.of(graph, maxGoals);
    if (distinct == null) {
      tooMany(wanted);
      return null;
    }
    Digraph steps = distinct.digraph();
    int starts = steps.out[Digraph.ROOT].length;

    boolean pairs = wanted == Criterion.PAIRS;
    if (pairs && steps.pairCount() > maxGoals) {
      tooMany(wanted);
      return null;
    }
    Digraph toCover = pairs ? steps.pairs() : steps;
    int total = toCover.arcs() - starts;
    Postman postman = new Postman(toCover);
    if (postman.steps() > (long) STEPS_PER_GOAL * maxGoals) {
      giveUp(wanted, wanted.count(total) + " would take " + Text.count(postman.steps(), "step"));
      return null;
    }
    List<List<Integer>> tour = postman.tour();
    boolean fits = tour.stream().allMatch(walk -> walk.size() - 1 <= maxSteps);
    List<List<Integer>> walks = fits ? tour : LengthCap.cut(toCover, tour, maxSteps);
    List<List<Edge>> paths = new ArrayList<>();
    for (List<Integer> walk : walks) {
      paths.add(
          distinct.follow(walk.stream().map(arc -> pairs ? toCover.to[arc] - 1 : arc).toList()));
    }
    int covered = (int) walks.stream().flatMap(walk -> walk.stream().skip(1)).distinct().count();
    return finish(paths, wanted, covered, total, fits);
  }

  private Plan finish(
      List<List<Edge>> paths, Criterion criterion, int covered, int total, boolean minimal) {
    if (covered < total) {
      notes.add(
          "no test of at most %s can reach the remaining %s"
              .formatted(Text.count(maxSteps, "step"), criterion.count(total - covered)));
    }
    return new Plan(
        new Titles(wiring).name(paths), criterion, covered, total, minimal, List.copyOf(notes));
  }
}
