package dev.statecheck.service;

import dev.statecheck.model.Feature;
import dev.statecheck.model.SavedState;
import dev.statecheck.model.StepResult;
import dev.statecheck.model.Work;
import dev.statecheck.service.Database.Transaction;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One row for each order. A step changes the row and the outbox in one transaction, and runs
 * nothing; the {@link Poller} does. Any number of workers may share the table.
 */
final class OrderTable<S, E> {
  private record Row(long version, String json) {}

  private final Feature<S, ?, E> feature;
  private final Database database;
  private final InstantSource time;
  private final Consumer<String> log;

  OrderTable(
      Feature<S, ?, E> feature, Database database, InstantSource time, Consumer<String> log) {
    this.feature = feature;
    this.database = database;
    this.time = time;
    this.log = log;
    database.update(
        """
        CREATE TABLE IF NOT EXISTS orders (
          id VARCHAR PRIMARY KEY, version BIGINT NOT NULL, saved VARCHAR NOT NULL,
          due TIMESTAMP(9) WITH TIME ZONE);
        CREATE INDEX IF NOT EXISTS orders_due ON orders (due);
        CREATE TABLE IF NOT EXISTS outbox (
          order_id VARCHAR, work_id BIGINT, not_before TIMESTAMP(9) WITH TIME ZONE NOT NULL,
          PRIMARY KEY (order_id, work_id))
        """);
  }

  /** Adds an order in {@code state}. Returns false if it is there already. */
  boolean create(String id, S state) {
    StepResult<S, E> step = feature.firstStep(state, time.instant());
    boolean created =
        database.inTransaction(
            transaction ->
                transaction.update(
                            "INSERT INTO orders SELECT ?1, 0, '', NULL WHERE NOT EXISTS (SELECT 1 FROM orders WHERE id = ?1)",
                            id)
                        == 1
                    && save(transaction, id, 0, step));
    if (created) {
      log.accept("saved " + id + " " + state);
    }
    return created;
  }

  /** Takes an action, a webhook or an answer, and returns whether it was handled. */
  boolean step(String id, Object input) {
    return change(id, saved -> feature.step(saved, input, time.instant()));
  }

  /** Fires the order's earliest timer, if that is still due. */
  boolean fireTimer(String id) {
    return change(id, saved -> feature.fireTimer(saved, time.instant()));
  }

  SavedState<S> load(String id) {
    return SavedJson.read(feature, row(id).json());
  }

  List<Work<E>> unfinishedWork(String id) {
    return feature.unfinishedWork(load(id));
  }

  /** A step is only data, so a worker that loses the race takes it again from the newer row. */
  private boolean change(String id, Function<SavedState<S>, StepResult<S, E>> takeStep) {
    while (true) {
      Row row = row(id);
      SavedState<S> before = SavedJson.read(feature, row.json());
      StepResult<S, E> step = takeStep.apply(before);
      if (step.saved().equals(before)) {
        return step.handled();
      }
      if (database.inTransaction(transaction -> save(transaction, id, row.version(), step))) {
        log.accept("saved " + id + " " + step.saved().state());
        return step.handled();
      }
    }
  }

  private Row row(String id) {
    return database
        .query(
            "SELECT version, saved FROM orders WHERE id = ?",
            row -> new Row(row.getLong(1), row.getString(2)),
            id)
        .stream()
        .findFirst()
        .orElseThrow(() -> new NoSuchElementException("There is no order " + id + "."));
  }

  /** Returns false, and changes nothing, if another worker has saved since {@code version}. */
  private boolean save(Transaction transaction, String id, long version, StepResult<S, E> step) {
    SavedState<S> saved = step.saved();
    @Nullable Instant due = saved.timers().isEmpty() ? null : saved.timers().get(0).due();
    int changed =
        transaction.update(
            "UPDATE orders SET version = version + 1, saved = ?, due = ? WHERE id = ? AND version = ?",
            SavedJson.write(feature, saved),
            due,
            id,
            version);
    if (changed == 0) {
      return false;
    }
    for (Work<E> work : step.started()) {
      transaction.update("INSERT INTO outbox VALUES (?, ?, ?)", id, work.id(), Instant.EPOCH);
    }
    Object[] unfinished = feature.unfinishedWork(saved).stream().map(Work::id).toArray();
    transaction.update(
        "DELETE FROM outbox WHERE order_id = ? AND work_id <> ALL(?)", id, unfinished);
    return true;
  }
}
