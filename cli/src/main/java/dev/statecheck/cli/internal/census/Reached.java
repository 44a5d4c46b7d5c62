package dev.statecheck.cli.internal.census;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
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
final class Reached {
  /** The most steps that handlers are worked out from. */
  static final int MAX_STEPS = 50_000;

  /** How an action ended in a state. */
  enum Ending {
    TAKEN,
    REFUSED,
    THROWS,
    PAST_A_BOUND
  }

  /** {@code to} is the state afterwards, which is {@code from} unless the action was taken. */
  record Sample(Object from, int instance, Object action, Ending ending, Object to) {}

  final List<Object> states = new ArrayList<>();
  final List<Object> starts = new ArrayList<>();
  final BitSet terminal = new BitSet();

  private final List<Sample> samples = new ArrayList<>();
  private final Map<Object, Integer> rows = new HashMap<>();
  private boolean tooMany;

  Reached(Exploration exploration) {
    StateGraph graph = exploration.exploredPart().orElse(null);
    if (graph == null) {
      exploration.spec().starts().forEach(this::add);
      return;
    }
    Wiring wiring = graph.spec().wiring;
    boolean whole = exploration.graph().isPresent();
    boolean passesThrough =
        !wiring.composed() && !wiring.instances().get(0).definition().sites().isEmpty();
    for (int node = 0; node < graph.size(); node++) {
      Configuration configuration = graph.configuration(node);
      terminal.set(add(configuration.state()), graph.isTerminal(configuration));
    }
    for (int node = -1; whole && node < graph.size() && (passesThrough || !tooMany); node++) {
      for (Edge edge : graph.edgesFrom(node)) {
        if (wiring.composed()) {
          noteWhole(edge.step());
        } else {
          noteHandlers(edge.step());
        }
      }
    }
  }

  /** Empty if there are more than {@link #MAX_STEPS}. */
  Optional<List<Sample>> samples() {
    return tooMany ? Optional.empty() : Optional.of(samples);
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

  /** A composition's state exists only between steps. */
  private void noteWhole(Step step) {
    Object to = step.to() == null ? null : step.to().state();
    if (step.from() == null && to != null) {
      starts.add(to);
    } else if (step.from() != null && step.action() != null) {
      Object from = step.from().state();
      Ending ending = step.isTransition() ? Ending.TAKEN : Ending.REFUSED;
      if (step.cut() != null) {
        ending = Ending.PAST_A_BOUND;
      } else if (to == null || !step.all(Occurrence.HandlerFailed.class).isEmpty()) {
        ending = Ending.THROWS;
      }
      note(from, step.input().instance(), step.action(), ending, to == null ? from : to);
    }
  }

  private void noteHandlers(Step step) {
    if (step.to() != null) {
      step.passedThrough().forEach(this::add);
      if (step.input() instanceof Input.Start start) {
        starts.add(start.state());
      }
    }
    Ending lost = step.cut() == null ? Ending.THROWS : Ending.PAST_A_BOUND;
    for (Occurrence occurrence : step.occurrences()) {
      if (occurrence instanceof Occurrence.Handled handled) {
        note(
            handled.from(),
            0,
            handled.action(),
            step.to() == null ? lost : Ending.TAKEN,
            handled.to());
      } else if (occurrence instanceof Occurrence.Ignored ignored && ignored.state() != null) {
        note(ignored.state(), 0, ignored.action(), Ending.REFUSED, ignored.state());
      } else if (occurrence instanceof Occurrence.HandlerFailed failed) {
        note(failed.state(), 0, failed.action(), Ending.THROWS, failed.state());
      }
    }
  }

  private void note(Object from, int instance, Object action, Ending ending, Object to) {
    tooMany |= samples.size() == MAX_STEPS;
    if (!tooMany && rowOf(from) >= 0) {
      samples.add(new Sample(from, instance, action, ending, ending == Ending.TAKEN ? to : from));
    }
  }
}
