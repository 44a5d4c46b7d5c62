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

  /** A call whose stage has not completed, or whose reply has not arrived. */
  public static final class Unanswered extends Task {
    private final EnvCall call;

    public Unanswered(int ordinal, EnvCall call) {
      super(ordinal);
      this.call = call;
    }

    public EnvCall call() {
      return call;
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

    public Queued(int ordinal, Object action, List<Task> notYetAwaited) {
      super(ordinal);
      this.action = action;
      this.notYetAwaited = notYetAwaited;
    }

    /**
     * The calls made just before it whose stages had no callback yet. Their actions come after it.
     */
    public List<Task> notYetAwaited() {
      return notYetAwaited;
    }

    public Object action() {
      return action;
    }
  }
}
