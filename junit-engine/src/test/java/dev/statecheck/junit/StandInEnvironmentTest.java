package dev.statecheck.junit;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.statecheck.checker.Call;
import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import dev.statecheck.model.Feature;
import dev.statecheck.model.StateScope;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.opentest4j.AssertionFailedError;

/** A test's environment decides as the search's does. */
@SuppressWarnings("FutureReturnValueIgnored") // Users chain callbacks and drop the last stage.
class StandInEnvironmentTest {
  enum State {
    IDLE,
    BUSY
  }

  enum Key {
    TOGGLE
  }

  interface Service {
    CompletableFuture<Boolean> load();

    void listen(Runnable listener);

    void log(int line);

    default void logTwice() {
      log(1);
      log(2);
    }

    default int pageSize() {
      return 20;
    }
  }

  interface Body {
    void run(Service service, StateScope scope) throws Exception;
  }

  /** Runs {@code body} as the effect of BUSY. */
  private static Feature<State, Key, Service> feature(Body body) {
    return Feature.builder("loader", State.class, Key.class, Service.class)
        .initial(State.IDLE)
        .in(State.IDLE, idle -> idle.on(Key.TOGGLE, State.BUSY))
        .in(
            State.BUSY,
            busy ->
                busy.effect((state, service, scope) -> body.run(service, scope))
                    .on(Key.TOGGLE, State.IDLE))
        .build();
  }

  private static Arguments use(String reason, Body body) {
    return arguments(reason, body);
  }

  static Stream<Arguments> guardedUses() {
    return Stream.of(
        use("blocks on a stage with join()", (service, scope) -> service.load().join()),
        use("blocks on a stage with get()", (service, scope) -> service.load().get()),
        use("blocks on a stage with get()", (service, scope) -> service.load().get(3, SECONDS)),
        use(
            "polls a stage with getNow()",
            (service, scope) -> service.load().thenApply(ok -> !ok).getNow(false)),
        use(
            "times a stage out with orTimeout()",
            (service, scope) -> service.load().orTimeout(3, SECONDS)),
        use(
            "times a stage out with completeOnTimeout()",
            (service, scope) -> service.load().completeOnTimeout(false, 3, SECONDS)),
        use(
            "runs a stage on another thread",
            (service, scope) -> service.load().thenApplyAsync(ok -> !ok)));
  }

  @ParameterizedTest
  @MethodSource("guardedUses")
  void aGuardedUseFailsTheTestEvenIfTheEffectCatchesEverything(String reason, Body body) {
    Body catching =
        (service, scope) -> {
          try {
            body.run(service, scope);
          } catch (Throwable error) {
            service.log(0);
          }
        };
    for (var feature : List.of(feature(body), feature(catching))) {
      assertThat(Checker.standard().check(Spec.of(feature)).toString()).contains(reason);
      assertThatThrownBy(() -> TestStore.of(feature).startIn(State.BUSY))
          .isInstanceOf(AssertionFailedError.class)
          .hasMessageStartingWith(
              "loader  The effect of BUSY " + reason + "\n  StandInEnvironmentTest.java:");
      assertThatThrownBy(() -> TestStore.of(Spec.of(feature)).startIn(State.BUSY))
          .hasMessageContaining(reason)
          .hasMessageNotContaining("Abort");
    }
  }

  @Test
  void aUseInACallbackIsGuardedToo() {
    var feature = feature((service, scope) -> service.load().thenRun(() -> service.load().join()));
    try (var store = TestStore.of(feature).startIn(State.BUSY)) {
      assertThatThrownBy(() -> store.environment().unanswered("load").complete(true))
          .hasMessageContaining("blocks on a stage with join()")
          .hasMessageNotContaining("Abort");
    }
  }

  @Test
  void aTestMayDoWhatOnlyTheSearchCannotFollow() {
    List<CompletableFuture<Boolean>> stages = new ArrayList<>();
    var feature =
        feature(
            (service, scope) -> {
              service.listen(() -> {});
              CompletableFuture<Boolean> stage = service.load();
              stages.add(stage);
              scope.onExit(
                  () -> {
                    if (!stage.isDone()) {
                      stage.cancel(true);
                    }
                  });
            });
    try (var store = TestStore.of(feature).startIn(State.BUSY)) {
      assertThat(stages.get(0).getNow(true)).isTrue();
      assertThatThrownBy(stages.get(0)::join)
          .hasMessage("join() would wait for ever for an unanswered call.");
      store.dispatch(Key.TOGGLE);

      assertThat(stages.get(0)).isCancelled();
      assertThat(store.environment().calls()).map(Call::method).containsExactly("listen", "load");
    }
  }

  @Test
  void aDefaultMethodRunsIfItCallsOthersAndIsAnsweredIfNot() {
    try (var store =
        TestStore.of(
            feature(
                (service, scope) -> {
                  service.logTwice();
                  service.log(service.pageSize());
                }))) {
      store.environment().when(Service::pageSize).thenReturn(5);
      store.startIn(State.BUSY);

      assertThat(store.environment().calls())
          .map(Call::toString)
          .containsExactly("log(1)", "log(2)", "pageSize()", "log(5)");
    }
  }

  @Test
  void aRuleOnADefaultMethodThatCallsOthersIsRefusedAsByTheChecker() {
    var spec =
        Spec.of(feature((service, scope) -> service.logTwice())).atMostOnce(Service::logTwice);
    String problem = "A rule names logTwice(), a default method that only calls others.";

    assertThatThrownBy(() -> Checker.standard().check(spec)).hasMessageStartingWith(problem);
    assertThatThrownBy(() -> TestStore.of(spec).startIn(State.BUSY))
        .isInstanceOf(SpecException.class)
        .hasMessageStartingWith(problem);
  }
}
