package dev.statecheck.service;

import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Command;
import dev.statecheck.model.Feature;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RacingWorkersTest {
  record Count(int steps) {}

  enum Action {
    ADD
  }

  record Report(int step) implements Command {}

  interface Reports {
    void report(int step);
  }

  private static final Feature<Count, Action, Reports> COUNTER =
      Feature.builder("counter", Count.class, Action.class, Reports.class)
          .initial(new Count(0))
          .in(
              Count.class,
              count ->
                  count
                      .after(Duration.ZERO, Action.ADD)
                      .on(
                          Action.ADD,
                          (s, add) -> to(new Count(s.steps() + 1), new Report(s.steps()))))
          .onCommand(Report.class, (report, reports) -> reports.report(report.step()))
          .build();

  @TempDir Path folder;
  private Database database;

  @BeforeEach
  void createTheRow() {
    database = new Database(folder.resolve("orders"));
    worker(InstantSource.system()).create("row", COUNTER.initial());
  }

  @AfterEach
  void close() {
    database.close();
  }

  private OrderTable<Count, Reports> worker(InstantSource time) {
    return new OrderTable<>(COUNTER, database, time, line -> {});
  }

  /** A worker reads the time between loading and saving, so here both have loaded one version. */
  private static InstantSource meetingOnce(AtomicInteger attempts) {
    Phaser both = new Phaser(2);
    return () -> {
      if (attempts.incrementAndGet() <= 2) {
        both.arriveAndAwaitAdvance();
      }
      return Instant.now();
    };
  }

  private static void onTwoThreads(Runnable work) {
    var other = CompletableFuture.runAsync(work, task -> new Thread(task).start());
    work.run();
    other.join();
  }

  @Test
  void theWorkerThatLosesTakesItsStepAgain() {
    AtomicInteger attempts = new AtomicInteger();
    OrderTable<Count, Reports> table = worker(meetingOnce(attempts));
    onTwoThreads(() -> table.step("row", Action.ADD));

    assertThat(attempts).hasValue(3);
    assertThat(table.load("row").state()).isEqualTo(new Count(2));
    assertThat(table.load("row").commands()).containsExactly(new Report(0), new Report(1));
  }

  @Test
  void aTimerThatBothPickUpFiresOnce() {
    OrderTable<Count, Reports> table = worker(meetingOnce(new AtomicInteger()));
    onTwoThreads(() -> table.fireTimer("row"));

    assertThat(table.load("row").state()).isEqualTo(new Count(1));
  }

  @Test
  void twoWorkersThatStepAndPollLoseNoStepAndRunEachCommandInOrder() {
    List<Integer> reported = new CopyOnWriteArrayList<>();
    List<Throwable> errors = new CopyOnWriteArrayList<>();
    // The clock stands still, so that no lease runs out.
    InstantSource time = InstantSource.fixed(Instant.now());
    OrderTable<Count, Reports> table = worker(time);
    Poller<Reports> poller = new Poller<>(table, database, reported::add, time, errors::add);
    onTwoThreads(
        () -> {
          for (int i = 0; i < 20; i++) {
            table.step("row", Action.ADD);
            poller.poll();
          }
        });
    for (int left = table.load("row").commands().size(); left > 0; left--) {
      poller.poll();
    }

    assertThat(errors).isEmpty();
    assertThat(table.load("row").state()).isEqualTo(new Count(41));
    assertThat(reported).isEqualTo(IntStream.range(0, 41).boxed().toList());
    assertThat(database.query("SELECT work_id FROM outbox", row -> row.getLong(1))).isEmpty();
  }
}
