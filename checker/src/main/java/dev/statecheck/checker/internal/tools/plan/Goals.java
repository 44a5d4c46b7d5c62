package dev.statecheck.checker.internal.tools.plan;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;

/** What one step covers, as keys, when the aim is less than every step. */
final class Goals {
  private Goals() {}

  /** The state that it ends in and, for a plain feature, those that it passes through. */
  static List<Object> states(Wiring wiring, Step step) {
    List<Object> keys = new ArrayList<>();
    keys.add(Identity.of(step.lastState(wiring)));
    if (!wiring.composed()) {
      step.passedThrough().forEach(state -> keys.add(Identity.of(state)));
    }
    return keys;
  }

  /** For each reaction in it: the feature, the types of state, action and target, and the calls. */
  static List<Object> kinds(Wiring wiring, Step step) {
    List<Object> keys = new ArrayList<>();
    List<Object> key = new ArrayList<>(List.of(step.input().getClass()));
    boolean reacted = false;
    for (Occurrence occurrence : step.occurrences()) {
      List<Object> reaction = reaction(occurrence);
      if (!reaction.isEmpty()) {
        if (reacted) {
          keys.add(key);
          key = new ArrayList<>();
        }
        reacted = true;
        key.add(wiring.instances().get(occurrence.instance()).name());
        key.addAll(reaction);
      } else if (occurrence instanceof Occurrence.Called called) {
        key.add(List.of(called.call().key(), called.outcome().getClass()));
      }
    }
    keys.add(key);
    return keys;
  }

  private static List<Object> reaction(Occurrence occurrence) {
    if (occurrence instanceof Occurrence.Handled handled) {
      return List.of(
          Kind.ofValue(handled.from()), Kind.ofValue(handled.action()), Kind.ofValue(handled.to()));
    } else if (occurrence instanceof Occurrence.HandlerFailed failed) {
      return List.of(Kind.ofValue(failed.state()), Kind.ofValue(failed.action()), "throws");
    } else if (occurrence instanceof Occurrence.Ignored ignored && ignored.state() != null) {
      return List.of(Kind.ofValue(ignored.state()), Kind.ofValue(ignored.action()), "ignored");
    } else if (occurrence instanceof Occurrence.Started started) {
      return List.of("start", Kind.ofValue(started.state()));
    }
    return List.of();
  }
}
