package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.FindingException;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.model.internal.Reaction;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the checks on states and steps, and notes what the steps use. Each worker has its own. */
public final class RuleRunner {
  /** A finding's trace closes the store only if no other shows it. */
  private static final int AFTER_EVERY_OPEN_RUN = 1 << 30;

  private final Checks checks;
  private final DeclaredItems declaredItems;
  private final Checks.OnState[] onStates;
  private final IntUnaryOperator depth;
  private final Observations observations = new Observations();
  private final Set<Reaction> seenHandlers = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Class<?>, Checks.OccurrenceCheck<?>[]> byType =
      new IdentityHashMap<>();
  private final Reporter reporter = this::report;

  // Where the running check is: at a node or, if there is a step, on that step from it.
  private int node;
  private @Nullable Step step;

  /** The steps from the node to what the check sees. */
  private int distance;

  /** {@code depth} gives the length of a shortest path to a node. */
  public RuleRunner(Checks checks, IntUnaryOperator depth) {
    this.checks = checks;
    this.declaredItems = checks.declaredItems();
    this.onStates = checks.onStates.toArray(Checks.OnState[]::new);
    this.depth = depth;
  }

  public Observations observations() {
    return observations;
  }

  /** Checks the state of a node. */
  public void state(int at, Object state) {
    node = at;
    step = null;
    distance = 0;
    checkState(state);
  }

  /** Checks a step from a node, with the states that it passes through. */
  public void step(int from, Step taken) {
    node = from;
    step = taken;
    // An input and then a restart read as two steps, so a restart at rest is the shorter trace.
    distance = taken.restarts() && !(taken.input() instanceof Input.Restart) ? 2 : 1;
    Cut cut = taken.cut();
    if (cut == null) {
      noteUses(taken);
    } else {
      observations.cuts.add(cut.bound());
      BitSet past = cut.on() == Cut.Limit.CALLS ? observations.pastCalls : observations.pastBound;
      taken.occurrences().forEach(occurrence -> declaredItems.mark(occurrence, past));
      // A step that only leaves too much under way is a real one between states that the spec
      // allows.
      if (cut.on() == Cut.Limit.STATE) {
        return;
      }
    }
    if (!isDeclined(taken)) {
      checkOccurrences(taken);
    }
    for (Checks.OnStep check : checks.onSteps) {
      check.check(taken, reporter);
    }
    if (taken.to() != null || cut != null) {
      taken.passedThrough().forEach(this::checkState);
    }
    if (cut != null) {
      checkState(taken.lastState(checks.wiring));
    }
  }

  /** Checks the last of some steps from a node, of which the first closes the store. */
  public void closing(int from, List<Step> steps) {
    node = from;
    step = steps.get(0);
    distance = AFTER_EVERY_OPEN_RUN + steps.size();
    Step last = steps.get(steps.size() - 1);
    last.all(Occurrence.Unmodelled.class).forEach(this::noteGap);
    checkOccurrences(last);
  }

  private void noteGap(Occurrence.Unmodelled gap) {
    observations.gaps.add(new Gap(gap.reason(), gap.help(), gap.location()));
  }

  private void noteUses(Step taken) {
    observations.lostSteps |= taken.to() == null;
    observations.transitions += taken.to() != null && taken.isTransition() ? 1 : 0;
    for (Occurrence occurrence : taken.occurrences()) {
      used(occurrence);
      if (occurrence instanceof Occurrence.Handled handled
          && seenHandlers.add(handled.reaction())) {
        observations.firstUses.merge(handled.reaction(), node, Math::min);
      } else if (occurrence instanceof Occurrence.Unmodelled gap) {
        noteGap(gap);
      }
    }
  }

  /** Notes what an occurrence shows to be in use, on a step that a shortcut took. */
  public void used(Occurrence occurrence) {
    declaredItems.mark(occurrence, observations.used);
    if (occurrence instanceof Occurrence.Ignored ignored
        && ignored.why() == Occurrence.Why.REFUSED) {
      declaredItems.markAction(ignored.instance(), ignored.action(), observations.refused);
    }
  }

  /** Notes a state of a lone feature that a shortcut reached. */
  public void reached(Object state) {
    declaredItems.markState(0, state, observations.used);
  }

  /** Notes an action that a lone feature's {@code handler} took in a shortcut. */
  public void took(int at, Object action, Object handler) {
    declaredItems.markAction(0, action, observations.used);
    observations.firstUses.merge(handler, at, Math::min);
  }

  /** The search does not take most such steps, so no check on occurrences may count on them. */
  private static boolean isDeclined(Step step) {
    return step.isIgnoredInput()
        && step.all(Occurrence.Ignored.class).stream()
            .noneMatch(ignored -> ignored.why() == Occurrence.Why.UNHANDLED);
  }

  private void checkOccurrences(Step taken) {
    for (int i = 0; i < taken.occurrences().size(); i++) {
      Occurrence occurrence = taken.occurrences().get(i);
      for (Checks.OccurrenceCheck<?> check :
          byType.computeIfAbsent(occurrence.getClass(), checks::onOccurrencesOf)) {
        if (check.wants(occurrence)) {
          check.run(taken, i, hidesSteps(occurrence) ? this::reportFatal : reporter);
        }
      }
    }
  }

  private static boolean hidesSteps(Occurrence occurrence) {
    return occurrence instanceof Occurrence.Fatal
        || (occurrence instanceof Occurrence.HandlerFailed failed
            && failed.error() instanceof FindingException thrown
            && thrown.finding().hidesSteps());
  }

  private void checkState(Object state) {
    for (Checks.OnState check : onStates) {
      check.check(state, reporter);
    }
  }

  private void reportFatal(FindingKey key, Supplier<FindingData> finding) {
    observations.hidingSteps.add(key);
    report(key, finding);
  }

  private void report(FindingKey key, Supplier<FindingData> finding) {
    observations.see(key, depth.applyAsInt(node) + distance, node, step, finding);
  }
}
