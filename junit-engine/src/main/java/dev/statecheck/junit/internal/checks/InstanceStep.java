package dev.statecheck.junit.internal.checks;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One move, start or stop of one instance, with the calls that each of its effects made. */
final class InstanceStep {
  /** An effect's body, or one clean-up if {@code trigger} is null. */
  record Activity(Site site, @Nullable Object trigger, List<Occurrence.Called> calls) {}

  /** Null for a start. */
  final @Nullable Object from;

  /** Null for a stop. */
  final @Nullable Object to;

  /** Null for a start or a stop. */
  final Occurrence.@Nullable Handled move;

  final List<Activity> activities = new ArrayList<>();

  private InstanceStep(
      @Nullable Object from, @Nullable Object to, Occurrence.@Nullable Handled move) {
    this.from = from;
    this.to = to;
    this.move = move;
  }

  /** {@code states} are the instances' states before the occurrences; the array is changed. */
  static List<InstanceStep> in(@Nullable Object[] states, List<Occurrence> occurrences) {
    List<InstanceStep> episodes = new ArrayList<>();
    // A stop is recorded after its clean-ups, so those that belong to no move wait here.
    List<Activity> ownerless = new ArrayList<>();
    InstanceStep current = null;
    int currentInstance = -1;
    Activity activity = null;
    for (Occurrence occurrence : occurrences) {
      int instance = occurrence.instance();
      InstanceStep begun = null;
      Activity next = null;
      if (occurrence instanceof Occurrence.Handled move) {
        begun = new InstanceStep(move.from(), move.to(), move);
      } else if (occurrence instanceof Occurrence.Started started) {
        begun = new InstanceStep(null, started.state(), null);
      } else if (occurrence instanceof Occurrence.Stopped) {
        begun = new InstanceStep(states[instance], null, null);
        begun.activities.addAll(ownerless);
      } else if (occurrence instanceof Occurrence.EffectStarted effect) {
        next = new Activity(effect.site(), effect.trigger(), new ArrayList<>());
      } else if (occurrence instanceof Occurrence.CleanedUp effect) {
        next = new Activity(effect.site(), null, new ArrayList<>());
      } else if (occurrence instanceof Occurrence.Called called && activity != null) {
        activity.calls.add(called);
      }
      if (begun != null) {
        episodes.add(begun);
        ownerless.clear();
        current = begun;
        currentInstance = instance;
        activity = null;
      } else if (next != null) {
        (current != null && instance == currentInstance ? current.activities : ownerless).add(next);
        activity = next;
      }
      Step.track(occurrence, states);
    }
    return episodes;
  }

  boolean enters(Kind state) {
    return state.matches(to) && (!state.matches(from) || restarts(state));
  }

  boolean leaves(Kind state) {
    return state.matches(from) && (!state.matches(to) || restarts(state));
  }

  /** Whether a key has changed, so that the state is left and entered again. */
  private boolean restarts(Kind state) {
    return activities.stream()
        .filter(InstanceStep::isEntry)
        .anyMatch(entry -> Objects.requireNonNull(entry.site.block()).kind().covers(state));
  }

  static boolean isEntry(Activity activity) {
    return activity.trigger != null && activity.site.endsWithState();
  }

  List<Occurrence.Called> calls(Predicate<Activity> wanted) {
    return activities.stream().filter(wanted).flatMap(own -> own.calls.stream()).toList();
  }
}
