package dev.statecheck.model;

import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Nothing is lost, reordered per sender, run at the same time, or delivered after close. */
@Timeout(120)
class StoreStressTest {
  private static final int SENDERS = 4;

  record Total(long count) {}

  record Note(int sender, int number) {}

  record Echo(Note note) {}

  record Repeat(Note note) implements Command {}

  enum Steps {
    ON_THE_CALLER,
    ON_A_POOL,
    ON_A_DIRECT_EXECUTOR,
    ON_A_POOL_THAT_REJECTS
  }

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger offered = new AtomicInteger();
  private final Emitter<Note> events = new Emitter<>();
  private final Queue<Throwable> errors = new ConcurrentLinkedQueue<>();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
    assertThat(errors)
        .filteredOn(error -> !(error instanceof RejectedExecutionException))
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void concurrentActionsAndEventsArriveOnceAndInOrder(Steps steps) throws Exception {
    int each = 3_000;
    Tally tally = new Tally();
    Store<Total, Note> store = start(steps, tally);

    together(
        SENDERS,
        sender -> {
          for (int number = 0; number < each; number++) {
            if (number % 3 == 0) {
              events.emit(new Note(sender, number));
            } else {
              assertThat(store.dispatch(new Note(sender, number))).isTrue();
            }
          }
        });
    store.close();

    assertThat(tally.next).containsOnly(each);
    assertThat(store.state().count()).isEqualTo((long) SENDERS * each);
  }

  @ParameterizedTest
  @EnumSource
  void theLastInputIsNeverLeftInTheQueue(Steps steps) throws Exception {
    Semaphore handled = new Semaphore(0);
    Store<Total, Note> store = start(steps, new Tally());
    store.listen(change -> handled.release(change.action() instanceof Echo ? 1 : 0));

    for (int round = 0; round < 300; round++) {
      int number = round;
      together(SENDERS, sender -> store.dispatch(new Note(sender, number)));
      handled.acquire(SENDERS);
    }

    assertThat(store.state().count()).isEqualTo(300L * SENDERS);
  }

  @ParameterizedTest
  @EnumSource
  void reentrantDispatchesNeitherNestNorOvertake(Steps steps) throws Exception {
    int each = 3_000;
    Tally tally = new Tally();
    CountDownLatch done = new CountDownLatch(SENDERS);
    Store<Total, Note> store = start(steps, tally);
    store.listen(
        change -> {
          if (change.action() instanceof Note note) {
            if (note.number() + 1 < each) {
              store.dispatch(new Note(note.sender(), note.number() + 1));
            } else {
              done.countDown();
            }
          }
        });

    together(SENDERS, sender -> store.dispatch(new Note(sender, 0)));
    done.await();
    store.close();

    assertThat(tally.next).containsOnly(each);
  }

  @ParameterizedTest
  @EnumSource
  void closingHandlesExactlyWhatWasAcceptedBeforeItReturns(Steps steps) throws Exception {
    for (int round = 0; round < 100; round++) {
      Tally tally = new Tally();
      Store<Total, Note> store = start(steps, tally);
      int[] accepted = new int[SENDERS];
      long[] atClose = new long[SENDERS];
      int closeAt = round % 20;

      together(
          SENDERS,
          sender -> {
            while (accepted[sender] < closeAt + 50 * (sender / 2)
                && store.dispatch(new Note(sender, accepted[sender]))) {
              accepted[sender]++;
            }
            store.close();
            assertThat(tally.cleanUps).hasValue(1);
            atClose[sender] = store.state().count();
          });

      assertThat(tally.next).isEqualTo(accepted);
      assertThat(atClose).containsOnly(IntStream.of(accepted).sum());
    }
  }

  /** Its plain fields are safe only if the store runs one step at a time, each after the last. */
  private static final class Tally implements Consumer<Change<Total>> {
    final int[] next = new int[SENDERS];
    final AtomicInteger cleanUps = new AtomicInteger();
    private @Nullable Note awaitingEcho;

    @Override
    public void accept(Change<Total> change) {
      assertThat(cleanUps.get()).as("clean-ups before a step").isZero();
      if (change.action() instanceof Note note) {
        assertThat(awaitingEcho).as("a step within a step").isNull();
        assertThat(note.number()).isEqualTo(next[note.sender()]++);
        awaitingEcho = note;
      } else {
        assertThat(change.action()).isEqualTo(new Echo(awaitingEcho));
        awaitingEcho = null;
      }
    }
  }

  private Store<Total, Note> start(Steps steps, Tally tally) {
    var feature =
        Feature.builder("total", Total.class, Note.class)
            .initial(new Total(0))
            .privateActions(Echo.class)
            .subscribe(Note.class, none -> events)
            .in(
                Total.class,
                total ->
                    total
                        .effect(
                            (state, none, scope) -> scope.onExit(tally.cleanUps::incrementAndGet))
                        .on(
                            Note.class,
                            (state, note) -> to(new Total(state.count() + 1), new Repeat(note))))
            .onCommand(
                Repeat.class, (repeat, none, scope) -> scope.dispatch(new Echo(repeat.note())))
            .build();
    var builder = Store.builder(feature).listener(tally).onError(errors::add);
    return switch (steps) {
      case ON_THE_CALLER -> builder.start();
      case ON_A_POOL -> builder.executor(threads).start();
      case ON_A_DIRECT_EXECUTOR -> builder.executor(Runnable::run).start();
      case ON_A_POOL_THAT_REJECTS -> builder.executor(this::rejectEveryThird).start();
    };
  }

  private void rejectEveryThird(Runnable task) {
    if (offered.incrementAndGet() % 3 == 0) {
      throw new RejectedExecutionException();
    }
    threads.execute(task);
  }

  private void together(int count, IntConsumer work) throws Exception {
    CyclicBarrier ready = new CyclicBarrier(count);
    List<Callable<Object>> jobs =
        IntStream.range(0, count)
            .<Callable<Object>>mapToObj(
                index ->
                    () -> {
                      ready.await();
                      work.accept(index);
                      return index;
                    })
            .toList();
    for (Future<Object> job : threads.invokeAll(jobs)) {
      job.get();
    }
  }
}
