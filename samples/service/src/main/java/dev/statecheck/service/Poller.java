package dev.statecheck.service;

import dev.statecheck.model.Scheduler;
import dev.statecheck.model.Work;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Consumer;

/**
 * Fires the timers that are due, and runs the outbox. It suits a feature that does all its work in
 * commands: a state effect never finishes, so it would hold up its order's outbox.
 */
record Poller<E>(
    OrderTable<?, E> table,
    Database database,
    E environment,
    InstantSource time,
    Consumer<Throwable> onError) {

  /** A command that has not finished by then runs again: its worker has died, or it threw. */
  private static final Duration LEASE = Duration.ofSeconds(10);

  private record Entry(String order, long work) {}

  void poll() {
    Instant now = time.instant();
    for (String id :
        database.query("SELECT id FROM orders WHERE due <= ?", r -> r.getString(1), now)) {
      attempt(() -> table.fireTimer(id));
    }
    // Only the oldest of each order, so that its commands run in the order in which they were
    // given.
    List<Entry> entries =
        database.query(
            """
            SELECT order_id, work_id FROM outbox entry WHERE not_before <= ?
            AND work_id = (SELECT MIN(work_id) FROM outbox WHERE order_id = entry.order_id)
            """,
            row -> new Entry(row.getString(1), row.getLong(2)),
            now);
    entries.forEach(entry -> attempt(() -> run(entry)));
  }

  private void run(Entry entry) {
    Instant now = time.instant();
    int claimed =
        database.update(
            "UPDATE outbox SET not_before = ? WHERE order_id = ? AND work_id = ? AND not_before <= ?",
            now.plus(LEASE),
            entry.order(),
            entry.work(),
            now);
    if (claimed == 0) {
      return;
    }
    for (Work<E> work : table.unfinishedWork(entry.order())) {
      if (work.id() == entry.work()) {
        work.run(
            environment, Scheduler.system(), answer -> table.step(entry.order(), answer), onError);
      }
    }
  }

  /** One row that cannot be read must not stop the others. */
  private void attempt(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException e) {
      onError.accept(e);
    }
  }
}
