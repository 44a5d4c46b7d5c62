package dev.statecheck.junit;

import dev.statecheck.model.Scheduler;
import dev.statecheck.model.Store;
import dev.statecheck.model.Subscription;
import dev.statecheck.model.internal.Stepper;
import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * A clock whose time passes only when a test says so. A {@link TestStore} has one; any other store
 * takes one through {@link Store.Builder#clock}. Thread-safe.
 */
public final class VirtualClock implements Scheduler {
  private record Alarm(Duration due, long number, Runnable task) {}

  private final PriorityQueue<Alarm> alarms =
      new PriorityQueue<>(Comparator.comparing(Alarm::due).thenComparingLong(Alarm::number));
  private Duration elapsed = Duration.ZERO;
  private long scheduled;

  /** Creates a clock at which no time has passed. */
  public VirtualClock() {}

  /** The time that has passed. */
  public synchronized Duration elapsed() {
    return elapsed;
  }

  /**
   * Lets {@code time} pass, and runs on this thread each timer that falls due, earliest first.
   * Those that start on the way count too.
   *
   * @throws IllegalArgumentException if {@code time} is negative
   * @throws IllegalStateException if timers without a delay keep starting each other
   */
  public void advance(Duration time) {
    if (time.isNegative()) {
      throw new IllegalArgumentException("advance(" + time + "): time cannot go back.");
    }
    Duration end = elapsed().plus(time);
    Duration moment = null;
    int atOnce = 0;
    for (Alarm alarm = takeDue(end); alarm != null; alarm = takeDue(end)) {
      atOnce = alarm.due.equals(moment) ? atOnce + 1 : 0;
      moment = alarm.due;
      if (atOnce == Stepper.MAX_ACTIONS) {
        throw new IllegalStateException(
            "Timers without a delay keep starting each other, so time cannot pass. Give one a delay.");
      }
      alarm.task.run();
    }
  }

  private synchronized @Nullable Alarm takeDue(Duration end) {
    Alarm first = alarms.peek();
    boolean due = first != null && first.due.compareTo(end) <= 0;
    Duration reached = first != null && due ? first.due : end;
    elapsed = reached.compareTo(elapsed) > 0 ? reached : elapsed;
    return due ? alarms.poll() : null;
  }

  @Override
  public synchronized Subscription schedule(Duration delay, Runnable task) {
    Alarm alarm = new Alarm(elapsed.plus(delay), scheduled++, task);
    alarms.add(alarm);
    return () -> cancel(alarm);
  }

  private synchronized void cancel(Alarm alarm) {
    alarms.remove(alarm);
  }
}
