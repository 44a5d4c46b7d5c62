package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.counter;
import static dev.statecheck.checker.Bench.running;
import static dev.statecheck.checker.Results.blamedLine;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Heard;
import dev.statecheck.checker.Bench.Said;
import dev.statecheck.model.Effect;
import dev.statecheck.model.Scope;
import dev.statecheck.model.StateScope;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the checker cannot follow gives incomplete, with the line: never a hang, never a pass. */
@Timeout(120)
@SuppressWarnings("FutureReturnValueIgnored") // These effects are wrong on purpose.
class UnmodelledTest {
  interface Service {
    CompletableFuture<Boolean> load();

    boolean hasMore();

    void ping();

    void listen(Consumer<String> listener);

    void filter(Predicate<String> filter);

    void attach(Scope scope);
  }

  private final ScheduledExecutorService pool = Executors.newSingleThreadScheduledExecutor();
  private final CountDownLatch release = new CountDownLatch(1);
  private final AtomicReference<Object> field = new AtomicReference<>();

  @BeforeEach
  void startThePoolsThread() throws Exception {
    pool.submit(() -> {}).get();
  }

  @AfterEach
  void releaseThreads() {
    release.countDown();
    pool.shutdownNow();
  }

  private static Result assertIncomplete(
      String reason, Effect.Scoped<Heard, Service, StateScope> effect) {
    Result result = check(running(Service.class, effect));
    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.INCOMPLETE);
    assertThat(text(result)).contains(reason, "\n  UnmodelledTest.java:N\n  help: ");
    return result;
  }

  @Test
  void aBlockingJoin() {
    Result result =
        assertIncomplete(
            "join()",
            (state, service, scope) -> {
              boolean loaded = service.load().join();
              scope.dispatch(new Said(loaded));
            });

    assertThat(text(result))
        .isEqualTo(
            """
        ? effect  the effect of Heard blocks on a stage with join()  [incomplete]
          UnmodelledTest.java:N
          help: Pass the stage to scope.await(…), or chain on it with thenApply or thenCompose.

        ? effect  incomplete: 0 states, 0 transitions so far
            assumes  load() can fail with RuntimeException("failed") or one with no message, bare or in a CompletionException
        """);
    assertThat(blamedLine(result)).contains("service.load().join()");
  }

  @Test
  void otherWaysToWaitForAStage() {
    assertIncomplete(
        "blocks on a stage with get()",
        (state, service, scope) -> service.load().thenApply(String::valueOf).get());
    assertIncomplete(
        "blocks on a stage with get()",
        (state, service, scope) -> service.load().get(1, TimeUnit.DAYS));
    assertIncomplete(
        "polls a stage with getNow()", (state, service, scope) -> service.load().getNow(false));
    assertIncomplete(
        "polls a stage with isDone()",
        (state, service, scope) -> scope.dispatch(new Said(service.load().isDone())));
  }

  @Test
  void catchingWhatStopsTheEffectHidesNothing() {
    assertIncomplete(
        "join()",
        (state, service, scope) -> {
          try {
            service.load().join();
          } catch (Throwable anything) {
            scope.dispatch(new Said("caught"));
          }
        });
  }

  @Test
  void asyncAndTimeoutStages() {
    assertIncomplete(
        "runs a stage on another thread",
        (state, service, scope) -> service.load().thenRunAsync(service::ping));
    assertIncomplete(
        "times a stage out with orTimeout()",
        (state, service, scope) -> service.load().orTimeout(1, TimeUnit.DAYS));
    assertIncomplete(
        "times a stage out with completeOnTimeout()",
        (state, service, scope) -> service.load().completeOnTimeout(false, 1, TimeUnit.DAYS));
  }

  @Test
  void aStageThatNoCallCompletes() {
    assertIncomplete(
        "awaits a stage that no call on the environment completes",
        (state, service, scope) -> scope.await(new CompletableFuture<>(), Said::new, Said::new));
  }

  @Test
  void aThreadOfTheEffectsOwn() {
    assertIncomplete(
        "starts a thread of its own", (state, service, scope) -> new Thread(service::ping).start());
  }

  @Test
  void aPoolThatAlreadyExists() {
    assertIncomplete(
        "hands its scope or environment to a thread",
        (state, service, scope) -> pool.submit(() -> scope.dispatch(new Said("done"))).get());
    assertIncomplete(
        "hands its scope or environment to a thread",
        (state, service, scope) -> pool.submit(service::ping).get());
    assertIncomplete(
        "hands its scope or environment to a thread",
        (state, service, scope) ->
            pool.schedule(() -> scope.dispatch(new Said("late")), 1, TimeUnit.DAYS));
    assertIncomplete(
        "[incomplete]",
        (state, service, scope) ->
            service.load().thenAcceptAsync(value -> scope.dispatch(new Said(value)), pool));
  }

  @Test
  void aScopeThatIsKeptInAField() {
    assertIncomplete(
        "hands its scope or environment to a thread, field or callback",
        (state, service, scope) -> field.set(scope));
  }

  @Test
  void callbacksThatTheEnvironmentIsGiven() {
    assertIncomplete(
        "gives listen(…) a callback",
        (state, service, scope) -> service.listen(line -> scope.dispatch(new Said(line))));
    assertIncomplete(
        "gives attach(…) a callback", (state, service, scope) -> service.attach(scope));
    assertIncomplete(
        "gives filter(…) code that the checker does not run",
        (state, service, scope) ->
            service.filter(
                line -> {
                  scope.dispatch(new Said(line));
                  return true;
                }));
  }

  @Test
  void aLoopOnTheEnvironmentsAnswers() {
    assertIncomplete(
        "can call hasMore() for as long as the environment likes",
        (state, service, scope) -> {
          while (service.hasMore()) {
            service.ping();
          }
        });
    assertIncomplete(
        "chains one call after another without end", (state, service, scope) -> untilTrue(service));
  }

  private static CompletableFuture<Boolean> untilTrue(Service service) {
    return service
        .load()
        .thenCompose(done -> done ? CompletableFuture.completedFuture(true) : untilTrue(service));
  }

  @Test
  void anEffectThatBlocks() {
    Result result =
        assertIncomplete(
            "this code blocks, and the checker cannot wait for it",
            (state, service, scope) -> {
              service.ping();
              release.await();
            });

    assertThat(blamedLine(result)).contains("release.await()");
  }

  @Test
  void aHandlerThatNeverReturns() {
    Result result =
        Checker.standard()
            .timeout(Duration.ofSeconds(3))
            .check(
                counter(
                    count -> {
                      while (count == 2 && release.getCount() > 0) {
                        Thread.onSpinWait();
                      }
                      return count + 1;
                    }));

    assertThat(result.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(text(result))
        .contains("this code does not return  [incomplete]\n  UnmodelledTest.java:N");
  }

  @Test
  void anEffectThatNeverStopsCallingOrDispatching() {
    for (BiConsumer<Service, Scope> once :
        List.<BiConsumer<Service, Scope>>of(
            (service, scope) -> service.ping(), (service, scope) -> scope.dispatch(new Said(0)))) {
      assertIncomplete(
          "the effect of Heard",
          (state, service, scope) -> {
            while (release.getCount() > 0) {
              once.accept(service, scope);
            }
          });
    }
  }
}
