package dev.statecheck.model;

import java.time.Duration;

/** The clock that runs a store's timers. */
@FunctionalInterface
public interface Scheduler {
  /** Runs {@code task} once after {@code delay}, on any thread, unless the result is closed. */
  Subscription schedule(Duration delay, Runnable task);

  /** Real time, on one daemon thread that all stores share. */
  static Scheduler system() {
    return SystemScheduler.INSTANCE;
  }
}
