package dev.statecheck.model;

import java.time.Duration;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

final class SystemScheduler implements Scheduler {
  static final Scheduler INSTANCE = new SystemScheduler();

  private final ScheduledThreadPoolExecutor timers =
      new ScheduledThreadPoolExecutor(
          1,
          task -> {
            Thread thread = new Thread(task, "statecheck-timers");
            thread.setDaemon(true);
            return thread;
          });

  private SystemScheduler() {
    timers.setRemoveOnCancelPolicy(true);
  }

  @Override
  public Subscription schedule(Duration delay, Runnable task) {
    ScheduledFuture<?> timer =
        timers.schedule(task, TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
    return () -> timer.cancel(false);
  }
}
