package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.step.EffectChange;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Task;
import java.util.ArrayList;
import java.util.List;

/** What has happened in the current step, and what is still under way. */
final class StepLog {
  final List<Occurrence> occurrences = new ArrayList<>();
  final List<EffectChange> changes = new ArrayList<>();
  final List<LiveTask> waiting = new ArrayList<>();
  final List<Occurrence.Held> messages = new ArrayList<>();

  /** Grows with each step and each restart. */
  int step;

  private int begun;

  int nextOrdinal() {
    return begun++;
  }

  void begin(LiveTask task) {

    waiting.add(task);
    changes.add(new EffectChange(null, task));
  }

  /** False if it had ended before. */
  boolean end(LiveTask task) {
    if (!waiting.remove(task)) {
      return false;
    }
    task.end();
    changes.add(new EffectChange(task, null));
    return true;
  }

  List<LiveTask> queuedBy(LiveEffect effect) {
    return waiting.stream()
        .filter(task -> task.owner == effect && task.task() instanceof Task.Queued)
        .toList();
  }
}
