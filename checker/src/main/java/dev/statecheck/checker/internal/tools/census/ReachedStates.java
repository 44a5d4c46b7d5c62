package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.tools.census.ObservedStep.ActionResult;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The states that a search reached and, if they are few enough to study, the steps between them.
 */
final class ReachedStates {
  /** The most steps that handlers are worked out from. */
  static final int MAX_STEPS = 50_000;

  final List<Object> states = new ArrayList<>();
  final List<Object> starts = new ArrayList<>();
  final BitSet terminal = new BitSet();

  private final List<ObservedStep> steps = new ArrayList<>();
  private final Map<Object, Integer> rows = new HashMap<>();
  private boolean tooMany;

  ReachedStates(Exploration exploration) {
    StateGraph graph = exploration.exploredPart().orElse(null);
    if (graph == null) {
      exploration.spec().starts().forEach(this::add);
      return;
    }
    Wiring wiring = graph.spec().wiring;
    boolean whole = exploration.graph().isPresent();
    // A composition has a state only between steps. A lone feature has one after each handler, and
    // with effects one step can run several.
    boolean byWholeSteps = wiring.composed();
    boolean passesThrough =
        !byWholeSteps && !wiring.instances().get(0).definition().sites().isEmpty();
    for (int node = 0; node < graph.size(); node++) {
      Configuration configuration = graph.configuration(node);
      terminal.set(add(configuration.state()), graph.isTerminal(configuration));
    }
    for (int node = -1; whole && node < graph.size() && (passesThrough || !tooMany); node++) {
      for (Edge edge : graph.edgesFrom(node)) {
        if (byWholeSteps) {
          noteWhole(edge.step());
        } else {
          noteHandlers(edge.step());
        }
      }
    }
  }

  /** Empty if there are more than {@link #MAX_STEPS}. */
  Optional<List<ObservedStep>> steps() {
    return tooMany ? Optional.empty() : Optional.of(steps);
  }

  /** The number of a state; -1 if it was not reached. */
  int rowOf(Object state) {
    return rows.getOrDefault(Identity.of(state), -1);
  }

  private int add(Object state) {
    int row = rows.computeIfAbsent(Identity.of(state), key -> states.size());
    if (row == states.size()) {
      states.add(state);
    }
    return row;
  }

  private void noteWhole(Step step) {
    Object to = step.to() == null ? null : step.to().state();
    if (step.from() == null && to != null) {
      starts.add(to);
    } else if (step.from() != null && step.action() != null && !step.restarts()) {
      Object from = step.from().state();
      ActionResult result = step.isTransition() ? ActionResult.TAKEN : ActionResult.REFUSED;
      if (step.cut() != null) {
        result = ActionResult.PAST_A_BOUND;
      } else if (to == null || !step.all(Occurrence.HandlerFailed.class).isEmpty()) {
        result = ActionResult.THROWS;
      }
      note(from, step.input().instance(), step.action(), result, to == null ? from : to);
    }
  }

  private void noteHandlers(Step step) {
    if (step.to() != null) {
      step.passedThrough().forEach(this::add);
      if (step.input() instanceof Input.Start start) {
        starts.add(start.state());
      }
    }
    ActionResult lost = step.cut() == null ? ActionResult.THROWS : ActionResult.PAST_A_BOUND;
    ActionResult result = step.to() == null ? lost : ActionResult.TAKEN;
    for (Occurrence occurrence : step.occurrences()) {
      if (occurrence instanceof Occurrence.Handled handled) {
        note(handled.from(), -1, handled.action(), result, handled.to());
      } else if (occurrence instanceof Occurrence.Ignored ignored && ignored.state() != null) {
        note(ignored.state(), -1, ignored.action(), ActionResult.REFUSED, ignored.state());
      } else if (occurrence instanceof Occurrence.HandlerFailed failed) {
        note(failed.state(), -1, failed.action(), ActionResult.THROWS, failed.state());
      }
    }
  }

  private void note(Object from, int instance, Object action, ActionResult result, Object to) {
    tooMany |= steps.size() == MAX_STEPS;
    if (!tooMany && rowOf(from) >= 0) {
      Object after = result == ActionResult.TAKEN ? to : from;
      steps.add(new ObservedStep(from, instance, action, result, after));
    }
  }
}
