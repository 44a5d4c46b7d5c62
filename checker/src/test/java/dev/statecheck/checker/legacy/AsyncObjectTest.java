package dev.statecheck.checker.legacy;

import static dev.statecheck.checker.legacy.MutableObjectTest.check;
import static dev.statecheck.checker.legacy.MutableObjectTest.findings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.Operation;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.WorldObjectSpec;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FutureReturnValueIgnored") // As the code under test does.
class AsyncObjectTest {
  interface Connection extends AutoCloseable {
    @Override
    void close();
  }

  interface Api {
    CompletableFuture<Boolean> fetch();

    CompletableFuture<Connection> connect();

    void listen(Consumer<Boolean> listener);

    void send(String text);
  }

  interface World {
    Api api();

    ScheduledExecutorService executor();
  }

  static final class Screen implements AutoCloseable {
    final Api api;
    final ScheduledExecutorService executor;
    String wanted = "";
    String shown = "";
    boolean busy;
    @Nullable ScheduledFuture<?> timer;
    @Nullable Connection connection;

    Screen(World world) {
      api = world.api();
      executor = world.executor();
    }

    void show(String text) {
      shown = text;
    }

    void done() {
      busy = false;
    }

    void require(boolean allowed) {
      MutableObjectTest.require(allowed);
    }

    @Override
    public void close() {
      if (connection != null) {
        connection.close();
      }
      connection = null;
      wanted = "closed";
    }
  }

  private static WorldObjectSpec<Screen, World> screen() {
    return Spec.ofObject("screen", World.class, Screen::new)
        .refusedWith(IllegalStateException.class);
  }

  /** It takes {@code go} only once. */
  private static Spec<Fields<Screen>, World> once(Operation<Screen> go) {
    return screen()
        .call(
            "go",
            screen -> {
              screen.require(screen.wanted.isEmpty());
              screen.wanted = "it";
              screen.busy = true;
              go.apply(screen);
            })
        .readingFields()
        .terminal(any -> true);
  }

  private static Predicate<Fields<Screen>> neverShows(String text) {
    return screen -> !screen.get("shown", String.class).equals(text);
  }

  @Test
  void callbacksThatCapturedDifferentValuesAreNotOne() {
    Result result =
        check(
            screen()
                .call(
                    "type",
                    List.of("cat", "dog"),
                    (screen, text) ->
                        CompletableFuture.allOf(screen.api.fetch())
                            .thenRunAsync(() -> screen.show(text), screen.executor))
                .readingFields()
                .maxUnanswered(1)
                .invariant("no dog", neverShows("dog")));

    assertThat(findings(result))
        .containsExactly(
            "impossible-state no dog [type(\"dog\"), api.fetch() answers false, the task submitted at step 2 runs]");
  }

  @Test
  void aTokenThatIsComparedByIdentityIsFollowed() {
    final class Latest {
      @Nullable Object current;
      boolean stale;
    }
    Result result =
        check(
            Spec.ofObject("latest", World.class, world -> Map.entry(new Latest(), world.executor()))
                .call(
                    "load",
                    pair -> {
                      Object token = new Object();
                      pair.getKey().current = token;
                      pair.getValue()
                          .execute(() -> pair.getKey().stale = pair.getKey().current != token);
                    })
                .observing(Shown.class, pair -> new Shown(pair.getKey().stale))
                .reachable("stale", Shown::stale));

    assertThat(result.verdict()).as(result.toString()).isEqualTo(Verdict.VERIFIED);
  }

  record Shown(boolean stale) {}

  @Test
  void aFailureThatNothingHandlesLeavesTheSpinner() {
    Result result =
        check(
            once(screen -> screen.api.fetch().thenRun(screen::done))
                .settles("it ends", screen -> !screen.is("busy")));
    Result fixed =
        check(
            once(screen -> screen.api.fetch().whenComplete((value, error) -> screen.done()))
                .settles("it ends", screen -> !screen.is("busy")));

    assertThat(findings(result))
        .containsExactly(
            "leads-to it ends [go(), api.fetch() fails with RuntimeException(\"failed\")]");
    assertThat(fixed.verdict()).isEqualTo(Verdict.VERIFIED);
  }

  @Test
  void aWrappedFailureIsTriedWhereTheObjectCanTell() {
    Result result =
        check(
            once(screen ->
                    screen
                        .api
                        .fetch()
                        .whenComplete(
                            (value, error) ->
                                screen.show(error instanceof CompletionException ? "wrapped" : "")))
                .invariant("bare", neverShows("wrapped")));

    assertThat(result.findings()).hasSize(1);
  }

  @Test
  void aStageMayBeCompleteWhenItsCallReturns() {
    Result result =
        check(
            once(screen -> {
                  screen.api.fetch().whenComplete((value, error) -> screen.done());
                  screen.busy = true;
                })
                .settles("it ends", screen -> !screen.is("busy")));

    assertThat(result.toString()).contains("calls api.fetch(), which returns false at once");
  }

  @Test
  void anExceptionThatOnlyAFutureGetsIsAFindingUnlessAHandlerSeesIt() {
    Runnable crash =
        () -> {
          throw new IllegalArgumentException("lost");
        };

    assertThat(check(once(screen -> screen.api.fetch().thenRun(crash))).toString())
        .contains("throws IllegalArgumentException(\"lost\")  [exception]");
    assertThat(findings(check(once(screen -> CompletableFuture.runAsync(crash, screen.executor)))))
        .containsExactly("exception Screen/TaskRuns [go(), the task submitted at step 1 runs]");
    assertThat(
            check(
                    once(
                        screen ->
                            CompletableFuture.runAsync(crash, screen.executor)
                                .whenComplete((value, error) -> screen.done())))
                .verdict())
        .isEqualTo(Verdict.VERIFIED);
    assertThat(
            check(
                    once(
                        screen ->
                            CompletableFuture.allOf(screen.api.fetch().thenRun(crash))
                                .exceptionally(error -> null)))
                .findings())
        .isEmpty();
  }

  @Test
  void aShorterTimerThatStartedNoLaterFiresFirstUnlessItsDelayVaries() {
    Random jitter = new Random(1);
    Function<LongSupplier, Result> racing =
        delay ->
            check(
                once(screen -> {
                      screen.executor.schedule(
                          () -> screen.show(screen.busy ? "early" : "late"), 1, TimeUnit.HOURS);
                      screen.executor.schedule(screen::done, delay.getAsLong(), TimeUnit.SECONDS);
                    })
                    .invariant("in order", neverShows("early")));

    assertThat(racing.apply(() -> 1).verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(findings(racing.apply(() -> jitter.nextInt(9_999))))
        .containsExactly("impossible-state in order [go(), the task scheduled at step 1 runs]");
  }

  @Test
  void aPeriodicTaskRepeatsUntilItIsCancelled() {
    Spec<Fields<Screen>, World> ticking =
        once(
            screen ->
                screen.timer =
                    screen.executor.scheduleAtFixedRate(
                        () -> {
                          screen.shown += "x";
                          if (screen.shown.length() == 3) {
                            Objects.requireNonNull(screen.timer).cancel(false);
                            screen.done();
                          }
                        },
                        0,
                        1,
                        TimeUnit.SECONDS));

    Result result = check(ticking.settles("it ends", screen -> !screen.is("busy")));

    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.states()).isEqualTo(5);
  }

  @Test
  void anEndlessTaskPutsOffNoOther() {
    Result result =
        check(
            once(screen -> {
                  screen.executor.execute(
                      new Runnable() {
                        @Override
                        public void run() {
                          screen.executor.execute(this);
                        }
                      });
                  screen.executor.execute(screen::done);
                })
                .settles("it ends", screen -> !screen.is("busy")));

    assertThat(result.verdict()).as(result.toString()).isEqualTo(Verdict.VERIFIED);
  }

  @Test
  void timersThatPileUpMeetABound() {
    Result result =
        check(
            screen()
                .call(
                    "toast", screen -> screen.executor.schedule(screen::done, 3, TimeUnit.SECONDS))
                .readingFields()
                .terminal(any -> true));

    assertThat(result.toString()).contains("verified", "up to 2 scheduled tasks with one delay");
  }

  @Test
  void anExecutorThatIsShutDownRejectsTasks() {
    Result result =
        check(
            screen()
                .call("stop", screen -> screen.executor.shutdown())
                .call("go", screen -> screen.executor.submit(screen::done))
                .readingFields()
                .terminal(any -> true));

    assertThat(findings(result)).containsExactly("exception Screen/go [stop(), go()]");
  }

  @Test
  void aConditionOnACallSeesTheFieldsAtThatMoment() {
    Function<Operation<Screen>, Result> sending =
        go ->
            check(
                once(go)
                    .callsOnlyWhen(
                        world -> world.api().send(""), "busy", screen -> screen.object().busy));

    assertThat(
            sending
                .apply(
                    screen -> {
                      screen.api.send("a");
                      screen.done();
                    })
                .verdict())
        .isEqualTo(Verdict.VERIFIED);
    assertThat(
            findings(
                sending.apply(
                    screen -> {
                      screen.done();
                      screen.api.send("a");
                      screen.busy = true;
                    })))
        .containsExactly("call-rule send [go()]");
  }

  @Test
  void aListenerOfTheFactoryIsCalledAgainAndAgainAndMonitorsHearItsCalls() {
    WorldObjectSpec<Screen, World> echoing =
        Spec.ofObject(
            "echo",
            World.class,
            world -> {
              Screen screen = new Screen(world);
              screen.api.listen(on -> screen.api.send("seen"));
              return screen;
            });
    echoing.call("done", Screen::done);

    Result result =
        check(
            echoing
                .readingFields()
                .terminal(any -> true)
                .callsBackRepeatedly(world -> world.api().listen(on -> {}))
                .monitor(
                    "sent",
                    0,
                    sent ->
                        sent.onCall(world -> world.api().send(""), (count, call) -> count + 1)
                            .always((count, screen) -> count < 2)));

    assertThat(findings(result))
        .containsExactly(
            "monitor sent [api.listen(CALLBACK) calls back accept(false), api.listen(CALLBACK) calls back accept(false)]");
    assertThat(check(echoing.readingFields()).toString())
        .contains(
            "incomplete", "the object gives api.listen(…) a callback", ".callsBackRepeatedly(");
  }

  @Test
  void aHandleThatComesAfterClosingLeaks() {
    Function<Boolean, Result> connecting =
        careful ->
            check(
                screen()
                    .call(
                        "open",
                        screen -> {
                          screen.require(screen.wanted.isEmpty());
                          screen.wanted = "open";
                          screen
                              .api
                              .connect()
                              .thenAccept(
                                  connection -> {
                                    screen.connection = connection;
                                    if (careful && screen.wanted.equals("closed")) {
                                      screen.close();
                                    }
                                  });
                        })
                    .call("close", Screen::close)
                    .readingFields()
                    .terminal(any -> true)
                    .closes(world -> world.api().connect()));

    assertThat(findings(connecting.apply(false)))
        .containsExactly(
            "leak api.connect [open(), close(), api.connect() answers <api.connect#1>]");
    assertThat(connecting.apply(true).verdict()).isEqualTo(Verdict.VERIFIED);
  }

  @Test
  void blockingOnAStageIsNeverAPass() {
    assertThat(check(once(screen -> screen.api.fetch().join())).toString())
        .contains("incomplete", "the object blocks on a stage with join()", "AsyncObjectTest.java");
  }

  @Test
  void namesTheFixForASettingThatCannotApply() {
    assertThatThrownBy(() -> check(once(Screen::done).replies(world -> world.api().send(""), "ok")))
        .hasMessageContaining("Use callsBackLater");
    assertThatThrownBy(() -> check(once(Screen::done).restarts(1)))
        .hasMessageContaining("nothing saves a mutable object");
    assertThatThrownBy(() -> Spec.ofObject("s", String.class, text -> text))
        .hasMessageContaining("Give an interface");
  }
}
