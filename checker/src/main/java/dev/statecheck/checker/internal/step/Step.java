package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One input, and all that it sets off. Where a call can end in several ways, each way is a step of
 * its own.
 *
 * @param from null for a start
 * @param action what the input delivered; null if nothing, as when the scope has ended
 * @param to null if a bound cuts the step, or something {@link Occurrence.Fatal} happened
 */
public record Step(
    @Nullable Configuration from,
    Input input,
    @Nullable Object action,
    List<Occurrence> occurrences,
    List<EffectChange> effectChanges,
    @Nullable Configuration to,
    @Nullable Cut cut) {

  /** Whether a handler took the input. */
  public boolean isTransition() {
    if (from != null) {
      for (Occurrence occurrence : occurrences) {
        if (occurrence instanceof Occurrence.Handled) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the process dies in it, and resumes. */
  public boolean restarts() {
    for (int i = 0; i < occurrences.size(); i++) {
      if (occurrences.get(i) instanceof Occurrence.Died) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether nothing may count on it: fairness never demands it, and it is no way out of a dead end.
   */
  public boolean mayNeverHappen() {
    return input.isRepeat() || restarts();
  }

  /**
   * What follows its last death, as a step from the saved state; itself if it has none. What comes
   * before is the beginning of some other step.
   */
  public Step sinceLastDeath(Wiring wiring) {
    for (int i = occurrences.size() - 1; i >= 0; i--) {
      if (occurrences.get(i) instanceof Occurrence.Died died) {
        return new Step(
            Configuration.atRest(wiring, died.saved(), 0),
            new Input.Restart(wiring.composed() ? -1 : 0),
            null,
            occurrences.subList(i + 1, occurrences.size()),
            List.of(),
            to,
            cut);
      }
    }
    return this;
  }

  /** Whether it is an action or free event that no handler was given, or a reducer refused. */
  public boolean isIgnoredInput() {
    if (input instanceof Input.Dispatch || input instanceof Input.Event) {
      for (Occurrence occurrence : occurrences) {
        if (!(occurrence instanceof Occurrence.Ignored)) {
          return false;
        }
      }
      return true;
    }
    return false;
  }

  /** Whether the checker saw all of it, though it may leave too much under way to be followed. */
  public boolean hasEnd() {
    return to != null || (cut != null && cut.on() != Cut.Limit.STATE);
  }

  /** Whether it is an ignored input that no monitor takes note of, and so is no edge. */
  public boolean changesNothing() {
    return isIgnoredInput() && (from == null || to == null || from.memory().equals(to.memory()));
  }

  /** A bit for each instance that stops or leaves its state, even to come back. */
  public static long instancesThatMove(List<Occurrence> occurrences) {
    long instances = 0;
    for (Occurrence occurrence : occurrences) {
      if (occurrence instanceof Occurrence.Stopped
          || (occurrence instanceof Occurrence.Handled handled
              && handled.from() != handled.to()
              && !Identity.of(handled.from()).equals(Identity.of(handled.to())))) {
        instances |= 1L << occurrence.instance();
      }
    }
    return instances;
  }

  /** For closing the store, which stops every instance, and yet goes on showing their states. */
  public Step withoutStops() {
    Configuration closed = null;
    if (from != null && to != null) {
      List<LocalConfiguration> locals = new ArrayList<>();
      for (LocalConfiguration local : to.locals()) {
        locals.add(new LocalConfiguration(from.stateOf(locals.size()), local.work()));
      }
      closed = new Configuration(to.wiring(), locals, to.channels(), to.memory());
    }
    return new Step(
        from,
        input,
        action,
        occurrences.stream().filter(one -> !(one instanceof Occurrence.Stopped)).toList(),
        effectChanges,
        closed,
        cut);
  }

  public <T extends Occurrence> List<T> all(Class<T> type) {
    return Occurrence.all(type, occurrences);
  }

  /** The state that the step ended in, or had got to when it was cut short. */
  public Object lastState(Wiring wiring) {
    if (to != null) {
      return to.state();
    }
    return wiring.stateFrom(statesAt(occurrences.size(), wiring));
  }

  /** Each instance's state just before the occurrence at {@code index}, as a new array. */
  public @Nullable Object[] statesAt(int index, Wiring wiring) {
    @Nullable Object[] states = statesBefore(wiring);
    occurrences.subList(0, index).forEach(occurrence -> track(occurrence, states));
    return states;
  }

  /** Of the same process. */
  public Occurrence.@Nullable Handled lastTransitionBefore(int index) {
    for (int i = index - 1; i >= 0 && !(occurrences.get(i) instanceof Occurrence.Died); i--) {
      if (occurrences.get(i) instanceof Occurrence.Handled handled) {
        return handled;
      }
    }
    return null;
  }

  /** Each instance's state as the step begins, as a new array to {@link #track}. */
  public @Nullable Object[] statesBefore(Wiring wiring) {
    return from == null ? wiring.statesIn(((Input.Start) input).state()) : from.states();
  }

  /** Brings {@code states} up to date with one occurrence. */
  public static void track(Occurrence occurrence, @Nullable Object[] states) {
    if (occurrence instanceof Occurrence.Handled handled) {
      states[handled.instance()] = handled.to();
    } else if (occurrence instanceof Occurrence.Started started) {
      states[started.instance()] = started.state();
    } else if (occurrence instanceof Occurrence.Stopped) {
      states[occurrence.instance()] = null;
    } else if (occurrence instanceof Occurrence.Died died
        && died.saved() instanceof Snapshot saved) {
      // A child is saved as started or stopped before it is.
      System.arraycopy(Access.get().states(saved), 0, states, 0, states.length);
    }
  }

  /**
   * The states that a store shows on the way, without the first and last. A composition shows none.
   */
  public List<Object> passedThrough() {
    List<Object> passed = List.of();
    if (from == null ? input.instance() < 0 : from.wiring().composed()) {
      return passed;
    }
    boolean left = from == null;
    for (Occurrence occurrence : occurrences) {
      if (occurrence instanceof Occurrence.Handled handled) {
        if (left) {
          passed = passed.isEmpty() ? new ArrayList<>() : passed;
          passed.add(handled.from());
        }
        left = true;
      }
    }
    return passed;
  }
}
