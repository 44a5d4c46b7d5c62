package dev.statecheck.checker.internal.result;

import java.time.Duration;

/**
 * Hears, several times a second and on the thread that asked for the check, how a search is going.
 */
@FunctionalInterface
public interface Progress {
  Progress NONE = (spec, configurations, elapsed) -> {};

  void update(String spec, long configurations, Duration elapsed);
}
