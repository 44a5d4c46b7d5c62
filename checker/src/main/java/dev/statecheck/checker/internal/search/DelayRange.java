package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.step.Task;
import java.util.concurrent.TimeUnit;

/**
 * The shortest and the longest delay among some timers. If they are equal, no timer waits for
 * another.
 */
record DelayRange(long shortest, long longest) {
  static final DelayRange NONE = new DelayRange(Long.MAX_VALUE, -1);

  static DelayRange of(RunningEffects work) {
    DelayRange range = NONE;
    for (RunningEffect run : work.all()) {
      for (Task task : run.tasks()) {
        if (task instanceof Task.Timer timer) {
          long nanos = TimeUnit.NANOSECONDS.convert(timer.delay());
          // Delays that are too long to count in nanoseconds may differ.
          range = range.and(new DelayRange(Math.min(nanos, Long.MAX_VALUE - 1), nanos));
        }
      }
    }
    return range;
  }

  DelayRange and(DelayRange other) {
    return other.shortest >= shortest && other.longest <= longest
        ? this
        : new DelayRange(Math.min(shortest, other.shortest), Math.max(longest, other.longest));
  }

  boolean isEmpty() {
    return longest < 0;
  }

  boolean differ() {
    return shortest < longest;
  }
}
