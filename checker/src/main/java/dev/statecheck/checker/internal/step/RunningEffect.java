package dev.statecheck.checker.internal.step;

import dev.statecheck.model.internal.Site;
import java.util.List;

/**
 * An effect that has started and still matters: its site, its trigger and its history so far. Equal
 * runs are the same instance.
 */
public interface RunningEffect {
  int instance();

  Site site();

  /** Whether its scope has not ended. */
  boolean alive();

  /** Whether its process has died. Its calls are still answered, but none of its code runs. */
  boolean isOrphan();

  /** What it is waiting for. Of its queued actions, the first is next. */
  List<Task> tasks();

  /** Sorts them the same way in every JVM. */
  String order();
}
