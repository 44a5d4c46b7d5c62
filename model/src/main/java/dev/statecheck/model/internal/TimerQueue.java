package dev.statecheck.model.internal;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The timers of a store whose actions have not been handled. A clock alone would not keep their
 * order: it may have several threads, and time passes between two starts in one step. Only for the
 * thread that takes the steps.
 */
final class TimerQueue<T> {
  /** By delay, each timer with the step that started it, oldest first. */
  private final TreeMap<Duration, Map<T, Long>> byDelay = new TreeMap<>();

  private long step;

  void nextStep() {
    step++;
  }

  void add(T timer, Duration delay) {
    byDelay.computeIfAbsent(delay, unused -> new LinkedHashMap<>()).put(timer, step);
  }

  void remove(T timer, Duration delay) {
    Map<T, Long> alike = byDelay.get(delay);
    if (alike != null && alike.remove(timer) != null && alike.isEmpty()) {
      byDelay.remove(delay);
    }
  }

  /**
   * The shortest timer that is shorter than this one and started no later; null if there is none.
   */
  @Nullable T firstBefore(T timer, Duration delay) {
    Long started = byDelay.getOrDefault(delay, Map.of()).get(timer);
    if (started != null) {
      for (Map<T, Long> shorter : byDelay.headMap(delay).values()) {
        Map.Entry<T, Long> oldest = shorter.entrySet().iterator().next();
        if (oldest.getValue() <= started) {
          return oldest.getKey();
        }
      }
    }
    return null;
  }
}
