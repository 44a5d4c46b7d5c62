package dev.statecheck.model;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A clock whose timers fire only when a test says so. */
final class ManualClock implements Scheduler {
  /** Every task that was ever scheduled, to fire one although it has been cancelled. */
  final List<Runnable> tasks = new ArrayList<>();

  /** The delays of the timers that have not been cancelled, by their place in {@link #tasks}. */
  final Map<Integer, Duration> running = new TreeMap<>();

  @Override
  public Subscription schedule(Duration delay, Runnable task) {
    int number = tasks.size();
    tasks.add(task);
    running.put(number, delay);
    return () -> running.remove(number);
  }

  void fire(int number) {
    running.remove(number);
    tasks.get(number).run();
  }
}
