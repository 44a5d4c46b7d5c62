package dev.statecheck.model;

import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** An accepted input is handled, whatever the executor or the clock does with its task. */
@Timeout(120)
class StoreExecutorTest {
  record Last(int number) {}

  record Put(int number) {}

  private static final Executor REJECTS =
      task -> {
        throw new RejectedExecutionException("full");
      };
  private static final Executor DROPS = task -> {};

  private final BlockingQueue<Integer> handled = new LinkedBlockingQueue<>();
  private final List<Throwable> errors = new CopyOnWriteArrayList<>();
  private volatile Executor executor = Runnable::run;

  @Test
  void aRejectedInputIsHandledOnTheThreadThatBroughtIt() {
    CompletableFuture<Integer> answer = new CompletableFuture<>();
    var store =
        configure((state, none, scope) -> scope.await(answer, Put::new, error -> new Put(-1)))
            .start();
    executor = REJECTS;

    assertThat(store.dispatch(new Put(1))).isTrue();
    answer.complete(2);

    assertThat(handled).containsExactly(1, 2);
    assertThat(errors).map(Throwable::getMessage).containsExactly("full", "full");
  }

  @Test
  void theErrorHandlerMayAnswerARejectionWithADispatchAndAClose() {
    CompletableFuture<Store<Last, Put>> store = new CompletableFuture<>();
    store.complete(
        configure()
            .onError(
                error -> {
                  store.join().dispatch(new Put(2));
                  store.join().close();
                })
            .start());
    executor = REJECTS;

    store.join().dispatch(new Put(1));

    assertThat(handled).containsExactly(1, 2);
  }

  @Test
  void theNextInputMakesUpForADroppedTask() throws InterruptedException {
    var store = configure().start();
    executor = DROPS;
    store.dispatch(new Put(1));
    executor = Runnable::run;

    store.dispatch(new Put(2));

    assertThat(List.of(handled.take(), handled.take())).containsExactly(1, 2);
  }

  @Test
  void aDroppedTaskIsOfferedAgainThoughNoInputFollows() throws InterruptedException {
    var store = configure().start();
    executor = task -> executor = Runnable::run;

    store.dispatch(new Put(1));

    assertThat(handled.take()).isEqualTo(1);
  }

  @Test
  void aPoolThatIsShutDownAndSaysNothingLosesNothing() {
    var pool =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            new ThreadPoolExecutor.DiscardPolicy());
    pool.shutdown();

    configure().executor(pool).start().dispatch(new Put(1));

    assertThat(handled).containsExactly(1);
  }

  @Test
  void aBurstDoesNotFloodABusyExecutor() {
    List<Runnable> tasks = new CopyOnWriteArrayList<>();
    var store = configure().executor(tasks::add).start();
    for (int number = 0; number < 1_000; number++) {
      store.dispatch(new Put(number));
    }

    assertThat(tasks).hasSizeLessThan(100);
    tasks.forEach(Runnable::run);
    assertThat(List.copyOf(handled)).hasSize(1_000).isSorted();
  }

  @Test
  void aTimerThatTheClockRejectsRunsInRealTime() throws InterruptedException {
    configure((state, none, scope) -> scope.after(Duration.ZERO, new Put(1)))
        .clock(
            (delay, task) -> {
              throw new RejectedExecutionException("stopped");
            })
        .start();

    assertThat(handled.take()).isEqualTo(1);
    assertThat(errors).map(Throwable::getMessage).containsExactly("stopped");
  }

  @Test
  void anErrorThatNeitherTheHandlerNorTheLoggerTakesDoesNotStopTheStore() {
    Logger logger = Logger.getLogger("dev.statecheck");
    logger.setFilter(entry -> overflow());
    try {
      var store = configure().listener(change -> overflow()).onError(error -> overflow()).start();

      store.dispatch(new Put(1));
      store.dispatch(new Put(2));

      assertThat(handled).containsExactly(1, 2);
    } finally {
      logger.setFilter(null);
    }
  }

  private static boolean overflow() {
    throw new StackOverflowError();
  }

  private Store.Builder<Last, Put> configure() {
    return configure((state, none, scope) -> {});
  }

  private Store.Builder<Last, Put> configure(Effect.Scoped<Last, Void, StateScope> effect) {
    var feature =
        Feature.builder("last", Last.class, Put.class)
            .initial(new Last(0))
            .in(
                Last.class,
                last ->
                    last.effect(effect).on(Put.class, (state, put) -> to(new Last(put.number()))))
            .build();
    return Store.builder(feature)
        .executor(task -> executor.execute(task))
        .onError(errors::add)
        .listener(change -> handled.add(change.to().number()));
  }
}
