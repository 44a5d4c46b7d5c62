package dev.statecheck.checker.internal.tools.plan;

import dev.statecheck.checker.internal.step.InstanceStep;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;

/** What one step covers, as keys, for a plan that need not take every step. */
final class Goals {
  private static final Occurrence.Visitor<List<Object>> KINDS =
      new Occurrence.Visitor<>(
          started -> List.of(started.resumes() ? "resume" : "start", Kind.ofValue(started.state())),
          stopped -> List.of(),
          died -> List.of(died.point().before()),
          handled -> kindsOf(handled.from(), handled.action(), Kind.ofValue(handled.to())),
          ignored ->
              ignored.state() == null
                  ? List.of()
                  : kindsOf(ignored.state(), ignored.action(), "ignored"),
          handlerFailed -> kindsOf(handlerFailed.state(), handlerFailed.action(), "throws"),
          effectStarted -> List.of(),
          cleanedUp -> List.of(),
          called -> List.of(List.of(called.call().key(), called.outcome().getClass())),
          timerStarted -> List.of(),
          timerCancelled -> List.of(),
          queued -> List.of(),
          commandDropped -> List.of(),
          sent -> List.of(),
          held -> List.of(),
          read -> List.of(),
          partTaken -> List.of(),
          effectFailed -> List.of(),
          callbackTaken -> List.of(),
          leaked -> List.of(),
          fatal -> List.of());

  private Goals() {}

  /** The state that it ends in and, for a plain feature, those that it passes through. */
  static List<Object> states(Wiring wiring, Step step) {
    List<Object> keys = new ArrayList<>();
    keys.add(Identity.of(step.lastState(wiring)));
    step.passedThrough().forEach(state -> keys.add(Identity.of(state)));
    return keys;
  }

  /** For each reaction in it: the feature, the types of state, action and target, and the calls. */
  static List<Object> kinds(Wiring wiring, Step step) {
    List<Object> keys = new ArrayList<>();
    List<Object> key = new ArrayList<>(List.of(step.input().getClass()));
    boolean reacted = false;
    for (Occurrence occurrence : step.occurrences()) {
      List<Object> kinds = occurrence.accept(KINDS);
      if (!kinds.isEmpty() && InstanceStep.isMain(occurrence)) {
        if (reacted) {
          keys.add(key);
          key = new ArrayList<>();
        }
        reacted = true;
        key.add(wiring.instances().get(occurrence.instance()).name());
      }
      key.addAll(kinds);
    }
    keys.add(key);
    return keys;
  }

  private static List<Object> kindsOf(Object state, Object action, Object result) {
    return List.of(Kind.ofValue(state), Kind.ofValue(action), result);
  }
}
