package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Something that a live object waits for: an answer, a callback, or the turn of one of its tasks.
 */
public final class PendingWork {
  public final EnvCall call;

  /** Says which calls are alike, and sorts them the same way in every JVM. */
  public final String method;

  /** The number of the step that began it. */
  public final int step;

  @Nullable CompletableFuture<@Nullable Object> stage;
  @Nullable HeldCallback callback;
  StandInExecutors.@Nullable GivenTask task;
  boolean listens;

  /** Null unless it is a timer. */
  @Nullable Duration delay;

  long started;
  boolean nextRound;

  PendingWork(EnvCall call, int step) {
    this.call = call;
    this.method = call.key().path() + call.method();
    this.step = step;
  }

  public boolean listens() {
    return listens;
  }

  /** Whether a periodic task has run before. */
  public boolean isNextRound() {
    return nextRound;
  }

  public boolean isTask() {
    return task != null;
  }

  public @Nullable Duration delay() {
    return delay;
  }

  /** The class of a task's code, which stands for the place that schedules it. */
  public Class<?> code() {
    return Objects.requireNonNull(task).code.getClass();
  }

  /** When a timer started, by the stand-in clock. */
  public long started() {
    return started;
  }

  public long due() {
    return started + Math.min(Objects.requireNonNull(delay).toMillis(), Long.MAX_VALUE / 2);
  }
}
