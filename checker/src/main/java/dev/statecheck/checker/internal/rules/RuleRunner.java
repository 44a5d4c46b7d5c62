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
  private final DeclaredItems inventory;
  private final IntUnaryOperator depth;
  private final Faults faults;
  private final CallRules callRules;
  private final Condition[] invariants;
  private final Observations tally = new Observations();
  private final Set<Reaction> seenHandlers = Collections.newSetFromMap(new IdentityHashMap<>());

  public RuleRunner(Semantics semantics, DeclaredItems inventory, IntUnaryOperator depth) {
    this.spec = semantics.spec();
    this.inventory = inventory;
    this.depth = depth;
    this.faults = new Faults(spec.wiring);
    this.callRules = new CallRules(semantics);
    this.invariants = spec.invariants.toArray(Condition[]::new);
  }

  public Observations tally() {
    return tally;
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
    tally.lostSteps |= step.to() == null;
    tally.transitions += step.to() != null && step.isTransition() ? 1 : 0;
    for (int i = 0; i < step.occurrences().size(); i++) {
      occurrence(node, step, i);
    }
    if (!spec.wiring.composed() && step.to() != null) {
      step.passedThrough().forEach(state -> whole(node, step, state));
    }
  }

  /** Ticks off an action that {@code handler} took at {@code node}, with nothing else to judge. */
  public void took(int node, Object action, Object handler) {
    inventory.tickAction(0, action, tally.used);
    tally.firstUses.merge(handler, node, Math::min);
  }

  /**
   * Whether judging {@code occurrence}, or the step that it is on, can ever give a finding or a
   * gap.
   */
  public boolean isRemarkable(Occurrence occurrence) {
    if (occurrence instanceof Occurrence.Handled handled) {
      return broken(handled.part(), handled.to()) != null;
    } else if (occurrence instanceof Occurrence.Started started) {
      return broken(started.part(), started.state()) != null;
    } else if (occurrence instanceof Occurrence.Called called) {
      return callRules.concern(called.call().key());
    }
    return Faults.isFault(occurrence);
  }

  private void occurrence(int node, Step step, int index) {
    Occurrence occurrence = step.occurrences().get(index);
    tick(occurrence, tally.used);
    if (occurrence instanceof Occurrence.Handled handled) {
      own(node, step, handled.part(), handled.to());
      if (seenHandlers.add(handled.reaction())) {
        tally.firstUses.merge(handled.reaction(), node, Math::min);
      }
    } else if (occurrence instanceof Occurrence.Started started) {
      own(node, step, started.part(), started.state());
    } else if (occurrence instanceof Occurrence.Unmodelled gap) {
      tally.gaps.add(new Gap(gap.reason(), gap.help(), gap.location()));
    } else if (Faults.isFault(occurrence)) {
      faults.report(step, index, (key, finding) -> see(key, node, step, finding));
    }
  }

  private void excuse(Step step, Cut cut) {
    tally.cutBy(cut);
    step.occurrences().forEach(o -> tick(o, cut.onCalls() ? tally.pastCalls : tally.pastBound));
  }

  private void tick(Occurrence occurrence, BitSet ticks) {
    if (occurrence instanceof Occurrence.Handled handled) {
      inventory.tickAction(handled.part(), handled.action(), ticks);
      inventory.tickState(handled.part(), handled.to(), ticks);
    } else if (occurrence instanceof Occurrence.Started started) {
      inventory.tickState(started.part(), started.state(), ticks);
    } else if (occurrence instanceof Occurrence.HandlerFailed failed) {
      inventory.tickAction(failed.part(), failed.action(), ticks);
    }
  }

  /** Ticks off what an unremarkable occurrence shows to be in use. */
  public void used(Occurrence occurrence) {
    tick(occurrence, tally.used);
  }

  private void whole(int node, @Nullable Step step, Object state) {
    if (!spec.wiring.composed()) {
      inventory.tickState(0, state, tally.used);
    }
    for (Condition invariant : invariants) {
      if (invariant.isOnWhole() && !invariant.holds(state)) {
        impossible(node, step, invariant, state);
      }
    }
    for (int i = 0; i < spec.reachable.size(); i++) {
      if (!tally.witnessed.get(i) && spec.reachable.get(i).holds(state)) {
        tally.witnessed.set(i);
      }
    }
  }

  private void own(int node, Step step, int part, Object state) {
    for (Condition invariant : invariants) {
      if (!invariant.isOnWhole() && invariant.parts().contains(part) && !invariant.holds(state)) {
        impossible(node, step, invariant, state);
      }
    }
  }

  private @Nullable Condition broken(int part, Object state) {
    return Stream.of(invariants)
        .filter(c -> c.parts().contains(part) && !c.holds(state))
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
    tally.see(key, depth.applyAsInt(node) + (step == null ? 0 : 1), node, step, finding);
  }
}
