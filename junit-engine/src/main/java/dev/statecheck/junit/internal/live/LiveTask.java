package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.environment.HeldCallback;
import dev.statecheck.checker.internal.step.PendingTask;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.Subscription;
import dev.statecheck.model.internal.Site;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * An unanswered call, a running timer or a queued action of the live store. Each is a {@link
 * RunningEffect} of its own, so that a trace names the very step that began it.
 */
public final class LiveTask implements RunningEffect {
  final LiveEffect owner;
  final @Nullable CompletableFuture<@Nullable Object> stage;
  final Runnable post;
  Subscription scheduled = () -> {};

  /** When a timer started, even if that was before a restart. */
  Duration started = Duration.ZERO;

  @Nullable HeldCallback callback;
  private final Task task;
  private @Nullable Boolean aliveAtEnd;

  LiveTask(
      LiveEffect owner,
      Task task,
      @Nullable CompletableFuture<@Nullable Object> stage,
      Runnable post) {
    this.owner = owner;
    this.task = task;
    this.stage = stage;
    this.post = post;
  }

  public Task task() {
    return task;
  }

  /** Null unless the environment may call back. */
  public @Nullable HeldCallback callback() {
    return callback;
  }

  /** For a task of a call. */
  public EnvCall call() {
    return ((Task.OfCall) task).call();
  }

  /** For a timer or a queued action. */
  public Object action() {
    return task instanceof Task.Timer timer ? timer.action() : ((Task.Queued) task).action();
  }

  /** Whether both are timers, and this one is shorter and started no later. */
  public boolean firesBefore(LiveTask other) {
    return task instanceof Task.Timer own
        && other.task instanceof Task.Timer longer
        && own.delay().compareTo(longer.delay()) < 0
        && started.compareTo(other.started) <= 0;
  }

  PendingTask pending() {
    return new PendingTask(this, task);
  }

  void end() {
    aliveAtEnd = owner.alive;
    scheduled.close();
  }

  @Override
  public int instance() {
    return owner.instance;
  }

  @Override
  public Site site() {
    return owner.site;
  }

  @Override
  public boolean alive() {
    return aliveAtEnd == null ? owner.alive : aliveAtEnd;
  }

  @Override
  public boolean isOrphan() {
    return owner.orphaned;
  }

  @Override
  public List<Task> tasks() {
    return List.of(task);
  }

  @Override
  public String order() {
    return Integer.toString(task.ordinal());
  }
}
