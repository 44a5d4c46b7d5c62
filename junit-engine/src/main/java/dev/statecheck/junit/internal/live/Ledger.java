package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.RunChange;
import dev.statecheck.checker.internal.step.Task;
import java.util.ArrayList;
import java.util.List;

/** What has happened in the current step, and what is still under way. */
final class Ledger {
  final List<Occurrence> occurrences = new ArrayList<>();
  final List<RunChange> changes = new ArrayList<>();
  final List<Waiting> waiting = new ArrayList<>();
  final List<Occurrence.Held> messages = new ArrayList<>();
  private int begun;

  int nextOrdinal() {
    return begun++;
  }

  void begin(Waiting task) {
    waiting.add(task);
    changes.add(new RunChange(null, task));
  }

  /** False if it had ended before. */
  boolean end(Waiting task) {
    if (!waiting.remove(task)) {
      return false;
    }
    task.end();
    changes.add(new RunChange(task, null));
    return true;
  }

  List<Waiting> queuedBy(Activation effect) {
    return waiting.stream()
        .filter(task -> task.owner == effect && task.task() instanceof Task.Queued)
        .toList();
  }
}
