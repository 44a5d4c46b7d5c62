package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Influence;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Looks at the steps that a bound cuts where an instance seems to be stuck. Such a step is a way
 * out if it moves the instance. Otherwise it leaves the answer open, unless nothing that lies past
 * it can reach that instance.
 */
final class CutsAtDeadEnds {
  private record InState(int instance, Object state) {
    static InState of(int instance, Configuration at) {
      return new InState(instance, Identity.exact(at.stateOf(instance)));
    }
  }

  /** A cut step of a stuck instance that nothing else can influence. */
  private record OwnCut(int row, InState stuck, String bound, List<RunningEffect> after) {}

  /** By row of the log, the instances that a cut step moves or lets rest. */
  final Map<Integer, Long> waysOut = new HashMap<>();

  /** By row, the instances that might move after a cut step. */
  final Map<Integer, Long> possibleWaysOut = new HashMap<>();

  private final SpecModel spec;
  private final Semantics semantics;
  private final Semantics unbounded;
  private final Influence influence;
  private final Map<List<Object>, Long> influences = new HashMap<>();
  private final Map<Definition, Set<String>> bounds = new HashMap<>();
  private final List<OwnCut> ownCuts = new ArrayList<>();

  CutsAtDeadEnds(Semantics semantics, ExploredGraph graph, DeadEndSearch search) {
    this.spec = semantics.spec();
    this.semantics = semantics;
    this.unbounded = semantics.withoutBounds();
    this.influence = new Influence(spec);
    EdgeLog log = graph.edges();
    for (int row = 0; row < log.rows(); row++) {
      if (search.stuckAt(row) != 0 && log.hasCut(row)) {
        study(row, graph.configurations().apply(log.node(row)), search.stuckAt(row));
      }
    }
    if (!ownCuts.isEmpty()) {
      studyOwnCuts(graph, search);
    }
  }

  /** The bounds that leave it open whether an instance of this feature is stuck. */
  Set<String> boundsFor(Definition feature) {
    return bounds.getOrDefault(feature, Set.of());
  }

  private void study(int row, Configuration at, long stuck) {
    for (Step cut : semantics.effectiveSteps(at)) {
      if (cut.cut() != null && !cut.mayNeverHappen()) {
        for (Step whole : unbounded.stepsLike(cut)) {
          study(row, at, stuck, cut.cut().bound(), whole);
        }
      }
    }
  }

  private void study(int row, Configuration at, long stuck, String bound, Step step) {
    Configuration to = step.to();
    waysOut.merge(
        row,
        Step.instancesThatMove(step.occurrences())
            | (to == null ? 0 : Terminals.of(spec, to.states())),
        (one, other) -> one | other);
    long touched =
        step.input() instanceof Input.Answer answer ? 1L << answer.pending().run().instance() : 0;
    for (Occurrence occurrence : step.occurrences()) {
      touched |= 1L << occurrence.instance();
    }
    for (long left = stuck; left != 0; left &= left - 1) {
      int instance = Long.numberOfTrailingZeros(left);
      long self = 1L << instance;
      long others = influenceOn(instance, Objects.requireNonNull(at.stateOf(instance)));
      if (to == null || (others != 0 && (touched & (others | self)) != 0)) {
        leavesOpen(row, instance, bound);
      } else if ((touched & self) != 0) {
        ownCuts.add(
            new OwnCut(
                row, InState.of(instance, at), bound, to.locals().get(instance).work().all()));
      }
    }
  }

  private long influenceOn(int instance, Object state) {
    return influences.computeIfAbsent(
        List.of(instance, Kind.ofValue(state)),
        unused -> {
          // Any instance can bring about a state in which the whole composition may rest.
          long throughTerminal =
              spec.terminal.stream().anyMatch(Condition::isOnWhole)
                  ? Terminals.all(spec) & ~(1L << instance)
                  : 0;
          return throughTerminal | influence.onLeaving(instance, state);
        });
  }

  /** One more copy of an effect that was explored in the same state can do nothing new. */
  private void studyOwnCuts(ExploredGraph graph, DeadEndSearch search) {
    Map<InState, Set<RunningEffect>> explored = new HashMap<>();
    for (int row = 0; row < graph.edges().rows(); row++) {
      for (long left = search.stuckAt(row); left != 0; left &= left - 1) {
        int instance = Long.numberOfTrailingZeros(left);
        Configuration at = graph.configurations().apply(graph.edges().node(row));
        explored
            .computeIfAbsent(InState.of(instance, at), unused -> new HashSet<>())
            .addAll(at.locals().get(instance).work().all());
      }
    }
    Set<InState> open = new HashSet<>();
    for (OwnCut cut : ownCuts) {
      if (!explored.getOrDefault(cut.stuck, Set.of()).containsAll(cut.after)
          || (waysOut.getOrDefault(cut.row, 0L) >>> cut.stuck.instance & 1) == 1) {
        open.add(cut.stuck);
      }
    }
    ownCuts.stream()
        .filter(cut -> open.contains(cut.stuck))
        .forEach(cut -> leavesOpen(cut.row, cut.stuck.instance, cut.bound));
  }

  private void leavesOpen(int row, int instance, String bound) {
    possibleWaysOut.merge(row, 1L << instance, (one, other) -> one | other);
    bounds
        .computeIfAbsent(
            spec.wiring.instances().get(instance).definition(), unused -> new TreeSet<>())
        .add(bound);
  }
}
