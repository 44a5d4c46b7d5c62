package dev.statecheck.service;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The process of {@link KillTest}: the service on a fast clock. The thread that logs a chosen line
 * stops there, so that the kill finds it at that point. The other threads go on.
 */
final class KilledService {
  static final String READY = "ready to be killed";

  /** In place of a line: when the service has nothing left to do. */
  static final String IDLE = "idle";

  private KilledService() {}

  /** Takes the feature's name, the database, how the chosen line starts, and which such line. */
  public static void main(String[] args) throws IOException, InterruptedException {
    AtomicInteger left = new AtomicInteger(Integer.parseInt(args[3]));
    OrderService.start(
        args[0].equals("fulfilment") ? Fulfilment.FEATURE : NewKeyEachAttempt.feature(),
        0,
        Path.of(args[1]),
        () -> Instant.ofEpochMilli(System.currentTimeMillis() * 100),
        line -> {
          System.out.println(line);
          if (line.startsWith(args[2]) && left.decrementAndGet() == 0) {
            System.out.println(READY);
            new Semaphore(0).acquireUninterruptibly();
          }
        });
    if (args[2].equals(IDLE)) {
      awaitIdle(new Database(Path.of(args[1])));
      System.out.println(READY);
    }
    // Never outlive the test, whose end closes this stream.
    System.in.readAllBytes();
    Runtime.getRuntime().halt(1);
  }

  private static void awaitIdle(Database database) throws InterruptedException {
    String work =
        """
        SELECT id FROM orders WHERE due IS NOT NULL UNION SELECT order_id FROM outbox
        UNION SELECT order_id FROM outside_world WHERE webhooks_left > 0
        """;
    // More than once, since work may move to a table that the query has already read.
    for (int empty = 0; empty < 3; Thread.sleep(20)) {
      empty = database.query(work, row -> row.getString(1)).isEmpty() ? empty + 1 : 0;
    }
  }
}
