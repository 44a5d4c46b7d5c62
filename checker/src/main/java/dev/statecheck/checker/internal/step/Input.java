package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.spec.Parts;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Source;
import org.jspecify.annotations.Nullable;

/** What begins a step. */
public sealed interface Input {
  /**
   * The instance that it goes to; -1 for the whole of a composition, or an event that features
   * share.
   */
  int instance();

  /** What a subscription makes of it; nothing, unless it is an event or a reply. */
  default Arrival arrival() {
    return Arrival.DROPPED;
  }

  /** Whether it is a reply that comes again. */
  default boolean isRepeat() {
    return false;
  }

  /** What other parts of a composition send, if it is that. */
  default Parts.@Nullable FromOutside fromOutside() {
    return this instanceof Event event && event.event instanceof Parts.FromOutside outside
        ? outside
        : null;
  }

  /** Like a repeat, it may never come: fairness does not demand it, and it ends no dead end. */
  static Input of(Parts.FromOutside outside) {
    return new Event(-1, null, outside, Arrival.of(outside), true);
  }

  /** Whether it comes from a user, or is an event that nothing waits for. */
  default boolean isFree() {
    return this instanceof Dispatch
        || this instanceof Event
        || (this instanceof Answer answer && answer.pending().task() instanceof Task.Listening);
  }

  /** Starting a store in {@code state}. */
  record Start(int instance, Object state) implements Input {}

  /** Closing the store. It is no edge of the graph. */
  record Close(int instance) implements Input {
    /** Ends a headline. */
    public static final String WHEN = " as the store closes";
  }

  /** The process dies at rest, and resumes. One that dies within a step keeps that step's input. */
  record Restart(int instance) implements Input {
    /** Its name in traces and subjects. */
    public static final String NAME = "restart";
  }

  /** A public action. */
  record Dispatch(int instance, Object action) implements Input {}

  /** An event that answers no call. Without a source, a message to a feature checked alone. */
  record Event(
      int instance, @Nullable Source source, Object event, Arrival arrival, boolean isRepeat)
      implements Input {
    public Event(int instance, @Nullable Source source, Object event, Arrival arrival) {
      this(instance, source, event, arrival, false);
    }
  }

  /** An input to a task. It ends the task, unless that is {@link Task.Listening}. */
  sealed interface Answer extends Input {
    PendingTask pending();

    @Override
    default int instance() {
      return pending().run().instance();
    }
  }

  /** An event that answers a void call. */
  record Reply(PendingTask pending, int instance, Source source, Object event, Arrival arrival)
      implements Answer {
    /** The same event once more, which answers no call. */
    public Event again() {
      return new Event(instance, source, event, arrival, true);
    }

    /** Whether what was sent, or what the feature gets, is of {@code kind}. */
    public boolean brings(Kind kind) {
      return kind.matches(event) || kind.matches(arrival.action());
    }
  }

  /**
   * The stage of a call completes, or its callback is called, in the way numbered {@code choice}.
   *
   * @param variant whether it is a variant of a failure: wrapped, or without its message
   * @param behind whether an action that was queued before the call still waits, so that its own
   *     must too
   */
  record Completion(
      PendingTask pending, int choice, Outcome outcome, boolean variant, boolean behind)
      implements Answer {}

  /** A timer fires, or a queued action gets its turn. */
  record Due(PendingTask pending, Object action) implements Answer {}

  /** A channel, numbered as in the spec's channels, lets go of the message at {@code position}. */
  record Transit(int instance, int channel, int position, Object message, Fate fate)
      implements Input {}

  /** What a channel does with a message. */
  enum Fate {
    DELIVERED,
    LOST,
    /** Delivered, while a copy stays in the channel. */
    DUPLICATED
  }
}
