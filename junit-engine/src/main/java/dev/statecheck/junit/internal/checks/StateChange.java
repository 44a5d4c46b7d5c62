package dev.statecheck.junit.internal.checks;

import dev.statecheck.checker.internal.step.InstanceStep;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A transition, start or stop of one instance, with the calls that each of its effects made.
 *
 * @param from null for a start
 * @param to null for a stop
 * @param handled null for a start or a stop
 */
record StateChange(
    @Nullable Object from,
    @Nullable Object to,
    Occurrence.@Nullable Handled handled,
    List<EffectCalls> effects) {
  /** An effect's body, or one clean-up if {@code trigger} is null. */
  record EffectCalls(Site site, @Nullable Object trigger, List<Occurrence.Called> calls) {}

  /** {@code states} are the instances' states before the occurrences; the array is changed. */
  static List<StateChange> in(@Nullable Object[] states, List<Occurrence> occurrences) {
    List<StateChange> changes = new ArrayList<>();
    for (InstanceStep share : InstanceStep.split(occurrences)) {
      if (share.main() instanceof Occurrence.Handled handled) {
        changes.add(new StateChange(handled.from(), handled.to(), handled, effects(share.after())));
      } else if (share.main() instanceof Occurrence.Started started && !started.resumes()) {
        changes.add(new StateChange(null, started.state(), null, effects(share.after())));
      } else if (share.main() instanceof Occurrence.Stopped) {
        changes.add(new StateChange(states[share.instance()], null, null, effects(share.before())));
      }
      if (share.main() != null) {
        Step.track(share.main(), states);
      }
    }
    return changes;
  }

  private static List<EffectCalls> effects(List<Occurrence> occurrences) {
    List<EffectCalls> effects = new ArrayList<>();
    for (Occurrence occurrence : occurrences) {
      if (occurrence instanceof Occurrence.EffectStarted effect) {
        effects.add(new EffectCalls(effect.site(), effect.trigger(), new ArrayList<>()));
      } else if (occurrence instanceof Occurrence.CleanedUp effect) {
        effects.add(new EffectCalls(effect.site(), null, new ArrayList<>()));
      } else if (occurrence instanceof Occurrence.Called called && !effects.isEmpty()) {
        effects.get(effects.size() - 1).calls.add(called);
      }
    }
    return effects;
  }

  boolean enters(Kind state) {
    return state.matches(to) && (!state.matches(from) || restarts(state));
  }

  boolean leaves(Kind state) {
    return state.matches(from) && (!state.matches(to) || restarts(state));
  }

  /** Whether a key has changed, so that the state is left and entered again. */
  private boolean restarts(Kind state) {
    return effects.stream()
        .filter(StateChange::isEntry)
        .anyMatch(entry -> Objects.requireNonNull(entry.site.block()).kind().covers(state));
  }

  static boolean isEntry(EffectCalls effect) {
    return effect.trigger != null && effect.site.endsWithState();
  }

  List<Occurrence.Called> calls(Predicate<EffectCalls> wanted) {
    return effects.stream().filter(wanted).flatMap(own -> own.calls.stream()).toList();
  }
}
