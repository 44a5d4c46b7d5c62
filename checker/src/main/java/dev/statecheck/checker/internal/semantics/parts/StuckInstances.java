package dev.statecheck.checker.internal.semantics.parts;

import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Parts;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Says whether messages from outside a part can move the instances that are stuck in it. */
public final class StuckInstances {
  private static final int MAX_CONFIGURATIONS = 50_000;

  /** A configuration, and the senders of the first input from outside on the way to it. */
  private record Reached(Configuration at, long senders) {}

  /** The instances that no run moves, and the senders that the first run to move one needed. */
  private record Found(long stuck, long senders) {}

  private final Semantics semantics;
  private final SpecModel spec;
  private final Parts open;

  /**
   * {@code semantics} gives the parts nothing from outside, and {@code open} says what can come.
   */
  public StuckInstances(Semantics semantics, Parts open) {
    this.semantics = semantics;
    this.spec = semantics.spec();
    this.open = open;
  }

  /** The instances that never leave their states from here, unless something comes from outside. */
  public long alone(Configuration from) {
    return search(from, Terminals.all(spec), false).stuck;
  }

  /** Senders outside the part that may move one of the {@code stuck} instances; 0 if none can. */
  public long helpers(Configuration from, long stuck) {
    return search(from, stuck, true).senders;
  }

  private Found search(Configuration from, long instances, boolean fromOutside) {
    long stuck = instances;
    Set<Object> seen = new HashSet<>();
    ArrayDeque<Reached> left = new ArrayDeque<>(List.of(new Reached(from, 0)));
    while (!left.isEmpty()) {
      Reached next = left.remove();
      if (!seen.add(
          List.of(
              Identity.exact(next.at.state()),
              next.at.locals().stream().map(LocalConfiguration::work).toList(),
              next.at.channels()))) {
        continue;
      }
      long moving = seen.size() > MAX_CONFIGURATIONS ? -1 : Terminals.of(spec, next.at.states());
      if (fromOutside && (stuck & moving) != 0) {
        return new Found(0, next.senders);
      }
      stuck &= ~moving;
      List<Step> steps = new ArrayList<>(semantics.effectiveSteps(next.at));
      steps.removeIf(step -> step.input().isRepeat());
      for (Parts.FromOutside outside :
          fromOutside ? open.fromOutside(next.at.states()) : List.<Parts.FromOutside>of()) {
        semantics.steps(next.at, Input.of(outside), PurityCheck.NONE, steps::add);
      }
      for (Step step : steps) {
        Parts.FromOutside outside = step.input().fromOutside();
        long senders = next.senders == 0 && outside != null ? outside.senders() : next.senders;
        // A step that leads nowhere known may move any, and so may one from outside that is cut.
        boolean isOpen = step.to() == null && (step.cut() == null || senders != 0);
        moving = isOpen ? -1 : Step.instancesThatMove(step.occurrences());
        if (fromOutside && (stuck & moving) != 0) {
          return new Found(0, senders);
        }
        stuck &= ~moving;
        if (step.to() != null && stuck != 0) {
          left.add(new Reached(step.to(), senders));
        }
      }
    }
    return new Found(stuck, 0);
  }
}
