package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.time.Duration;
import java.util.List;

/** Something that a running effect is waiting for. Compared by identity. */
public abstract sealed class Task {
  private final int ordinal;

  private Task(int ordinal) {
    this.ordinal = ordinal;
  }

  /** Its place among the tasks of its effect, in the order in which they began. */
  public final int ordinal() {
    return ordinal;
  }

  /** What the environment still has to do, or may do, about a call. It outlives the scope. */
  public abstract static sealed class OfCall extends Task {
    private final EnvCall call;

    private OfCall(int ordinal, EnvCall call) {
      super(ordinal);
      this.call = call;
    }

    public EnvCall call() {
      return call;
    }
  }

  /** A call whose stage has not completed, or whose reply or one callback has not come. */
  public static final class Unanswered extends OfCall {
    public Unanswered(int ordinal, EnvCall call) {
      super(ordinal, call);
    }
  }

  /** A stream, or a callback that may be called any number of times. Nothing is owed to it. */
  public static final class Listening extends OfCall {
    public Listening(int ordinal, EnvCall call) {
      super(ordinal, call);
    }
  }

  /** A running timer. */
  public static final class Timer extends Task {
    private final Duration delay;
    private final Object action;

    public Timer(int ordinal, Duration delay, Object action) {
      super(ordinal);
      this.delay = delay;
      this.action = action;
    }

    public Duration delay() {
      return delay;
    }

    public Object action() {
      return action;
    }
  }

  /** An action from a completion, which waits in the store's mailbox for a step of its own. */
  public static final class Queued extends Task {
    private final Object action;

    private final List<Task> notYetAwaited;
    private final int listener;
    private final boolean awaited;

    public Queued(
        int ordinal, Object action, List<Task> notYetAwaited, int listener, boolean awaited) {
      super(ordinal);
      this.awaited = awaited;
      this.listener = listener;
      this.action = action;
      this.notYetAwaited = notYetAwaited;
    }

    /**
     * The calls made just before it whose stages had no callback yet. Their actions come after it.
     */
    public List<Task> notYetAwaited() {
      return notYetAwaited;
    }

    /** Whether it comes of {@code scope.await}. */
    public boolean isAwaited() {
      return awaited;
    }

    /** Whether the callback of {@code task} dispatched it. */
    public boolean isFrom(Task task) {
      return task.ordinal() == listener;
    }

    public Object action() {
      return action;
    }
  }
}
