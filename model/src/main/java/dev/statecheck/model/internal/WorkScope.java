package dev.statecheck.model.internal;

import dev.statecheck.model.Scheduler;
import dev.statecheck.model.Subscription;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of an effect outside a store. What it would queue in a store, it hands to its caller. */
public final class WorkScope extends EffectScope {
  /**
   * One step's input.
   *
   * @param actions several only if the body dispatched them
   * @param awaited whether a command would not have finished without it
   * @param last whether it finishes a command
   */
  public record Output(
      Job job, List<Object> actions, boolean awaited, boolean last, @Nullable Runnable onLate) {}

  private record Waiting(List<Object> actions, boolean awaited, @Nullable Runnable onLate) {}

  private final Job job;
  private final Scheduler clock;
  private final Consumer<Output> receiver;
  private final ErrorReporter errors;
  private final List<Object> dispatched = new ArrayList<>();
  private final ArrayDeque<Waiting> waiting = new ArrayDeque<>();

  /** The body, and the stages and delays whose actions have not been handed over. */
  private int open = 1;

  /** Whether a thread runs the body or hands over, and so will look at {@link #waiting}. */
  private boolean busy = true;

  public WorkScope(
      Job job, Scheduler clock, Consumer<Output> receiver, Consumer<? super Throwable> onError) {
    super(job.instance().definition(), job.site());
    this.job = job;
    this.clock = clock;
    this.receiver = receiver;
    this.errors = new ErrorReporter(job.instance().name(), onError);
  }

  public void start(Object trigger, @Nullable Object whole) {
    boolean returned;
    try {
      returned = runBody(trigger, job.instance().environment().apply(whole));
    } catch (Throwable noEnvironment) {
      returned = false;
      failed(noEnvironment);
    }
    synchronized (this) {
      open += returned ? 0 : 1;
      waiting.addFirst(new Waiting(List.copyOf(dispatched), true, null));
    }
    handOver();
  }

  private void add(Waiting next) {
    synchronized (this) {
      waiting.add(next);
      if (busy) {
        return;
      }
      busy = true;
    }
    handOver();
  }

  private void handOver() {
    while (true) {
      Waiting next;
      boolean last;
      synchronized (this) {
        next = waiting.poll();
        if (next == null) {
          busy = false;
          return;
        }
        last = next.awaited && --open == 0 && job.isCommand();
      }
      if (hasEnded()) {
        if (next.onLate != null) {
          next.onLate.run();
        }
      } else if (last || !next.actions.isEmpty()) {
        try {
          receiver.accept(new Output(job, next.actions, next.awaited, last, next.onLate));
        } catch (Throwable notSaved) {
          // A later answer must not finish a command of which this one was lost.
          end();
          failed(notSaved);
        }
      }
    }
  }

  private synchronized void expect() {
    open++;
  }

  @Override
  protected void inside(Object action) {
    dispatched.add(action);
  }

  @Override
  protected void outside(Object action, @Nullable Runnable ifDropped) {
    add(new Waiting(List.of(action), false, ifDropped));
  }

  @Override
  protected Runnable awaiting(CompletionStage<?> stage, boolean hasOnLate) {
    expect();
    return () -> {};
  }

  @Override
  protected void answered(Object action, @Nullable Runnable ifDropped) {
    add(new Waiting(List.of(action), true, ifDropped));
  }

  @Override
  protected void schedule(Duration delay, Object action) {
    expect();
    Subscription timer = clock.schedule(delay, () -> answered(action, null));
    onExit(timer::close);
  }

  @Override
  protected void failed(Throwable error) {
    errors.report(error);
  }

  @Override
  protected void cleaningUp() {}

  @Override
  protected void awaitFailed(Throwable error) {}
}
