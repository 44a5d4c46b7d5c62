package dev.statecheck.service;

import dev.statecheck.model.Emitter;
import dev.statecheck.model.Events;
import dev.statecheck.service.Fulfilment.Charged;
import dev.statecheck.service.Fulfilment.Providers;
import dev.statecheck.service.Fulfilment.Refunded;
import dev.statecheck.service.Fulfilment.Webhook;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Stands in for a bank and a warehouse. Like real ones they outlive the service: each call commits
 * at once, to a table of their own, whatever becomes of the order's row.
 */
final class FakeProviders implements Providers {
  private record Entry(String kind, String order, String key) {}

  private final Database database;
  private final Consumer<String> log;
  private final Emitter<Webhook> webhooks = new Emitter<>();

  FakeProviders(Database database, Consumer<String> log) {
    this.database = database;
    this.log = log;
    database.update(
        """
        CREATE TABLE IF NOT EXISTS outside_world (
          kind VARCHAR, order_id VARCHAR, idempotency_key VARCHAR, webhooks_left INT NOT NULL,
          PRIMARY KEY (kind, order_id, idempotency_key))
        """);
  }

  @Override
  public String newKey() {
    return UUID.randomUUID().toString();
  }

  @Override
  public void charge(String order, String key) {
    doOnce(new Entry("charged", order, key), 2);
  }

  @Override
  public void refund(String order) {
    doOnce(new Entry("refunded", order, ""), 2);
  }

  /** An order whose id starts with "rare" is out of stock. */
  @Override
  public CompletableFuture<Boolean> ship(String order) {
    boolean inStock = !order.startsWith("rare");
    if (inStock) {
      doOnce(new Entry("shipped", order, ""), 0);
    }
    return CompletableFuture.completedFuture(inStock);
  }

  @Override
  public Events<Webhook> webhooks() {
    return webhooks;
  }

  /** Sends each webhook that is owed. One counts only if its receiver returns. */
  void sendWebhooks() {
    for (Entry entry :
        database.query(
            "SELECT kind, order_id, idempotency_key FROM outside_world WHERE webhooks_left > 0",
            row -> new Entry(row.getString(1), row.getString(2), row.getString(3)))) {
      Webhook webhook =
          entry.kind().equals("charged") ? new Charged(entry.order()) : new Refunded(entry.order());
      log.accept("webhook " + webhook);
      webhooks.emit(webhook);
      database.update(
          "UPDATE outside_world SET webhooks_left = webhooks_left - 1 WHERE kind = ? AND order_id = ? AND idempotency_key = ?",
          entry.kind(),
          entry.order(),
          entry.key());
    }
  }

  private void doOnce(Entry entry, int webhooks) {
    database.update(
        """
        INSERT INTO outside_world SELECT ?1, ?2, ?3, ?4 WHERE NOT EXISTS (
          SELECT 1 FROM outside_world WHERE kind = ?1 AND order_id = ?2 AND idempotency_key = ?3)
        """,
        entry.kind(),
        entry.order(),
        entry.key(),
        webhooks);
    log.accept((entry.kind() + " " + entry.order() + " " + entry.key()).strip());
  }
}
