package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Reaction;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies the rules that need only one state or one step. Each worker has its own. */
public final class RuleRunner {
  private final SpecModel spec;
  private final DeclaredItems declaredItems;
  private final IntUnaryOperator depth;
  private final Faults faults;
  private final CallRules callRules;
  private final Condition[] invariants;
  private final Observations observations = new Observations();
  private final Set<Reaction> seenHandlers = Collections.newSetFromMap(new IdentityHashMap<>());

  public RuleRunner(Semantics semantics, DeclaredItems declaredItems, IntUnaryOperator depth) {
    this.spec = semantics.spec();
    this.declaredItems = declaredItems;
    this.depth = depth;
    this.faults = new Faults(spec.wiring);
    this.callRules = new CallRules(semantics);
    this.invariants = spec.invariants.toArray(Condition[]::new);
  }

  public Observations observations() {
    return observations;
  }

  /** Judges the whole state of a node. */
  public void state(int node, Object state) {
    whole(node, null, state);
  }

  /** Judges a step from {@code node}, with the states that it passes through. */
  public void step(int node, Step step) {
    if (step.cut() != null) {
      excuse(step, step.cut());
    }
    // A call rule is broken by the second call, before any bound on calls is crossed.
    if (!spec.callRules.isEmpty() && (step.cut() == null || step.cut().onCalls())) {
      callRules.check(step, (key, finding) -> see(key, node, step, finding));
    }
    if (step.cut() != null) {
      return;
    }
    observations.lostSteps |= step.to() == null;
    observations.transitions += step.to() != null && step.isTransition() ? 1 : 0;
    for (int i = 0; i < step.occurrences().size(); i++) {
      occurrence(node, step, i);
    }
    if (!spec.wiring.composed() && step.to() != null) {
      step.passedThrough().forEach(state -> whole(node, step, state));
    }
  }

  /** Ticks off an action that {@code handler} took at {@code node}, with nothing else to judge. */
  public void took(int node, Object action, Object handler) {
    declaredItems.tickAction(0, action, observations.used);
    observations.firstUses.merge(handler, node, Math::min);
  }

  /**
   * Whether judging {@code occurrence}, or the step that it is on, can ever give a finding or a
   * gap.
   */
  public boolean isRemarkable(Occurrence occurrence) {
    if (occurrence instanceof Occurrence.Handled handled) {
      return broken(handled.instance(), handled.to()) != null;
    } else if (occurrence instanceof Occurrence.Started started) {
      return broken(started.instance(), started.state()) != null;
    } else if (occurrence instanceof Occurrence.Called called) {
      return callRules.concern(called.call().key());
    }
    return Faults.isFault(occurrence);
  }

  private void occurrence(int node, Step step, int index) {
    Occurrence occurrence = step.occurrences().get(index);
    tick(occurrence, observations.used);
    if (occurrence instanceof Occurrence.Handled handled) {
      own(node, step, handled.instance(), handled.to());
      if (seenHandlers.add(handled.reaction())) {
        observations.firstUses.merge(handled.reaction(), node, Math::min);
      }
    } else if (occurrence instanceof Occurrence.Started started) {
      own(node, step, started.instance(), started.state());
    } else if (occurrence instanceof Occurrence.Unmodelled gap) {
      observations.gaps.add(new Gap(gap.reason(), gap.help(), gap.location()));
    } else if (Faults.isFault(occurrence)) {
      faults.report(step, index, (key, finding) -> see(key, node, step, finding));
    }
  }

  private void excuse(Step step, Cut cut) {
    observations.cutBy(cut);
    step.occurrences()
        .forEach(o -> tick(o, cut.onCalls() ? observations.pastCalls : observations.pastBound));
  }

  private void tick(Occurrence occurrence, BitSet ticks) {
    if (occurrence instanceof Occurrence.Handled handled) {
      declaredItems.tickAction(handled.instance(), handled.action(), ticks);
      declaredItems.tickState(handled.instance(), handled.to(), ticks);
    } else if (occurrence instanceof Occurrence.Started started) {
      declaredItems.tickState(started.instance(), started.state(), ticks);
    } else if (occurrence instanceof Occurrence.HandlerFailed failed) {
      declaredItems.tickAction(failed.instance(), failed.action(), ticks);
    }
  }

  /** Ticks off what an unremarkable occurrence shows to be in use. */
  public void used(Occurrence occurrence) {
    tick(occurrence, observations.used);
  }

  private void whole(int node, @Nullable Step step, Object state) {
    if (!spec.wiring.composed()) {
      declaredItems.tickState(0, state, observations.used);
    }
    for (Condition invariant : invariants) {
      if (invariant.isOnWhole() && !invariant.holds(state)) {
        impossible(node, step, invariant, state);
      }
    }
    for (int i = 0; i < spec.reachable.size(); i++) {
      if (!observations.witnessed.get(i) && spec.reachable.get(i).holds(state)) {
        observations.witnessed.set(i);
      }
    }
  }

  private void own(int node, Step step, int instance, Object state) {
    for (Condition invariant : invariants) {
      if (!invariant.isOnWhole()
          && invariant.instances().contains(instance)
          && !invariant.holds(state)) {
        impossible(node, step, invariant, state);
      }
    }
  }

  private @Nullable Condition broken(int instance, Object state) {
    return Stream.of(invariants)
        .filter(c -> c.instances().contains(instance) && !c.holds(state))
        .findFirst()
        .orElse(null);
  }

  private void impossible(int node, @Nullable Step step, Condition invariant, Object state) {
    see(
        new FindingData.Key(RuleId.IMPOSSIBLE_STATE, invariant.name()),
        node,
        step,
        () ->
            FindingData.of(
                    RuleId.IMPOSSIBLE_STATE,
                    invariant.name(),
                    "A reachable state breaks \"" + invariant.name() + "\"",
                    "change the step that leads to this state, or give the states a type that cannot hold it",
                    invariant.location())
                .withDetails(List.of("The state is " + Text.of(state) + ".")));
  }

  private void see(
      FindingData.Key key, int node, @Nullable Step step, Supplier<FindingData> finding) {
    observations.see(key, depth.applyAsInt(node) + (step == null ? 0 : 1), node, step, finding);
  }
}
