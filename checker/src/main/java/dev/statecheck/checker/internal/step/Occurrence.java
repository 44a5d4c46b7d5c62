package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.Command;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Reaction;
import dev.statecheck.model.internal.Send;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One thing that happens within a step, in the instance numbered {@link #instance}. */
public sealed interface Occurrence {
  int instance();

  <R> R accept(Visitor<R> visitor);

  /** Those of one kind. */
  static <T extends Occurrence> List<T> all(Class<T> type, List<Occurrence> among) {
    return among.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /**
   * A switch over the kinds of occurrence, with no default: whatever words, compares or draws a
   * step uses one, so that a new kind does not compile until each has decided about it. Name each
   * lambda's parameter after its kind. To pick out one kind, use {@link #all}.
   */
  record Visitor<R>(
      Function<Started, R> started,
      Function<Stopped, R> stopped,
      Function<Died, R> died,
      Function<Handled, R> handled,
      Function<Ignored, R> ignored,
      Function<HandlerFailed, R> handlerFailed,
      Function<EffectStarted, R> effectStarted,
      Function<CleanedUp, R> cleanedUp,
      Function<Called, R> called,
      Function<TimerStarted, R> timerStarted,
      Function<TimerCancelled, R> timerCancelled,
      Function<Queued, R> queued,
      Function<CommandDropped, R> commandDropped,
      Function<Sent, R> sent,
      Function<Held, R> held,
      Function<Read, R> read,
      Function<PartTaken, R> partTaken,
      Function<EffectFailed, R> effectFailed,
      Function<CallbackTaken, R> callbackTaken,
      Function<Leaked, R> leaked,
      Function<Fatal, R> fatal) {}

  /** An action reaches the instance, whatever comes of it. */
  sealed interface Received extends Occurrence {
    Object action();
  }

  /** The instance starts, or goes on from its saved state; its state effects follow. */
  record Started(int instance, Object state, boolean resumes) implements Occurrence {
    public Started(int instance, Object state) {
      this(instance, state, false);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.started.apply(this);
    }
  }

  /** A child has stopped, after its clean-ups. */
  record Stopped(int instance) implements Occurrence {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.stopped.apply(this);
    }
  }

  /**
   * The process dies. The rest of the step is the work of the next one.
   *
   * @param next the effect or clean-up that was about to run, in words; otherwise empty
   * @param saved the state, or snapshot, that was last saved
   */
  record Died(DeathPoint point, String next, Object saved) implements Occurrence {
    /** The occurrences of a step, with each start marked that resumes a saved state. */
    public static List<Occurrence> markResumed(List<Occurrence> all, Wiring wiring) {
      List<Occurrence> marked = new ArrayList<>(all);
      @Nullable Object[] waiting = new Object[wiring.instances().size()];
      for (int i = 0; i < all.size(); i++) {
        Occurrence one = all.get(i);
        if (one instanceof Died died) {
          waiting = wiring.statesIn(died.saved);
        } else if (one instanceof Started || one instanceof Stopped) {
          if (one instanceof Started started && waiting[one.instance()] != null) {
            marked.set(i, new Started(started.instance, started.state, true));
          }
          waiting[one.instance()] = null;
        }
      }
      return List.copyOf(marked);
    }

    @Override
    public int instance() {
      return 0;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.died.apply(this);
    }
  }

  /** A handler took an action; clean-ups, effects and commands follow. */
  record Handled(
      int instance,
      Object from,
      Object action,
      Object to,
      List<Command> commands,
      Reaction reaction,
      boolean reenters)
      implements Received {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.handled.apply(this);
    }
  }

  /** No handler took an action. The state is null for a child that is not running. */
  record Ignored(int instance, @Nullable Object state, Object action, Why why) implements Received {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.ignored.apply(this);
    }
  }

  /** Why no handler took an action. */
  enum Why {
    /** {@code ignore} or {@code ignoreUnhandled} covers it. */
    ON_PURPOSE,
    UNHANDLED,
    /** A handler refused, or a plain reducer returned its own argument. */
    REFUSED,
    NOT_RUNNING
  }

  /** An effect's body begins; what it does follows. */
  record EffectStarted(int instance, Site site, Object trigger) implements Occurrence {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.effectStarted.apply(this);
    }
  }

  /** One clean-up begins; what it does follows. */
  record CleanedUp(int instance, Site site) implements Occurrence {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.cleanedUp.apply(this);
    }
  }

  /** Something that may begin a task. */
  sealed interface Begins extends Occurrence {
    @Nullable Task task();
  }

  /**
   * A call on the environment; {@code task} is null unless its answer comes later. A call without
   * arguments that only leads to a part of the environment is left out, unless the spec names it or
   * it can throw.
   */
  record Called(
      int instance, Site site, EnvCall call, Outcome outcome, Task.@Nullable Unanswered task)
      implements Begins {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.called.apply(this);
    }
  }

  /** A call that {@link Called} leaves out. Only the search records it, for the approved table. */
  record PartTaken(int instance, EnvCall call) implements Occurrence {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.partTaken.apply(this);
    }
  }

  /**
   * The call just made takes a callback: it keeps it as {@code task}, or calls it {@code atOnce}.
   * One that answers its call has no such occurrence.
   */
  record CallbackTaken(
      int instance,
      EnvCall call,
      Task.@Nullable Listening task,
      Outcome.@Nullable CalledBack atOnce)
      implements Begins {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.callbackTaken.apply(this);
    }
  }

  record TimerStarted(int instance, Site site, Task.Timer task) implements Begins {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.timerStarted.apply(this);
    }
  }

  record TimerCancelled(int instance, Site site, Task.Timer task) implements Occurrence {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.timerCancelled.apply(this);
    }
  }

  /** A completion's action goes to the mailbox, for a later step. */
  record Queued(int instance, Site site, Task.Queued task) implements Begins {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.queued.apply(this);
    }
  }

  /** Nothing runs this command. */
  record CommandDropped(int instance, Command command) implements Occurrence {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.commandDropped.apply(this);
    }
  }

  record Sent(int instance, Send message) implements Occurrence {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sent.apply(this);
    }
  }

  /** A message that {@code instance} sent has gone into the channel numbered {@code channel}. */
  record Held(int instance, int channel, Object message) implements Occurrence {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.held.apply(this);
    }
  }

  /** A feature that is checked alone reads a peer, and is shown these states. */
  record Read(int instance, Address peer, List<Object> states) implements Occurrence {
    /** The state, or the list of them unless there is exactly one. */
    public Object shown() {
      return states.size() == 1 ? states.get(0) : states;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.read.apply(this);
    }
  }

  /** A handler threw. As in a live store, the state stays and the step goes on. */
  record HandlerFailed(
      int instance, Object state, Object action, Reaction reaction, Throwable error)
      implements Received {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.handlerFailed.apply(this);
    }
  }

  /** An effect, or the working out of a child's state, threw. The step goes on. */
  record EffectFailed(int instance, String what, Location location, Throwable error)
      implements Occurrence {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.effectFailed.apply(this);
    }
  }

  /** Nothing can close this handle any more. Only the search knows. */
  record Leaked(int instance, String handle, boolean storeClosed) implements Occurrence {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.leaked.apply(this);
    }
  }

  /** Something after which the checker cannot say where the step leads. */
  sealed interface Fatal extends Occurrence {
    @Override
    default <R> R accept(Visitor<R> visitor) {
      return visitor.fatal.apply(this);
    }
  }

  /** {@code action} is set for a handler, and null for an effect. */
  record Impure(int instance, @Nullable Object action, String what, String how, Location location)
      implements Fatal {}

  record Endless(int instance, Object action) implements Fatal {}

  record Unmodelled(int instance, String reason, String help, Location location) implements Fatal {}
}
