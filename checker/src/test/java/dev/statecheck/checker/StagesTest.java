package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.heard;
import static dev.statecheck.checker.Bench.running;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.statesOf;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.to;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Counter;
import dev.statecheck.checker.Bench.Heard;
import dev.statecheck.checker.Bench.Nothing;
import dev.statecheck.checker.Bench.Said;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Effect;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Scope;
import dev.statecheck.model.StateScope;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** How stages fail, and when they complete. */
@SuppressWarnings("FutureReturnValueIgnored") // Users chain callbacks and drop the last stage.
class StagesTest {
  interface Api {
    CompletableFuture<Void> a();

    CompletableFuture<Void> b();

    void open();

    void use();
  }

  private static void await(Scope scope, CompletionStage<?> stage, String word) {
    scope.await(stage, value -> new Said(word), error -> new Said(word));
  }

  private static Stream<Object> runsOf(int length, Effect.Scoped<Heard, Api, StateScope> effect) {
    return statesOf(running(Api.class, effect)).stream()
        .filter(state -> ((Heard) state).values().size() == length);
  }

  /** The effect of GREEN awaits a stage, and then turns the light red within the same step. */
  private static Feature<Bench.Light, Bench.Push, Api> leavingAtOnce(
      boolean leaves, Function<Api, Object> onSuccess) {
    return Bench.light("light", Api.class)
        .privateActions(Said.class)
        .in(Bench.Light.class, any -> any.on(Said.class, Bench.Light.RED))
        .in(
            Bench.Light.GREEN,
            green ->
                green.effect(
                    (state, api, scope) -> {
                      scope.await(api.a(), value -> onSuccess.apply(api), error -> new Said(""));
                      if (leaves) {
                        scope.dispatch(new Said(""));
                      }
                    }))
        .build();
  }

  @Test
  void whatAwaitDoesWithACompleteStageIsSeenThoughTheStepEndsItsScope() {
    Function<Api, Object> throwing = api -> List.of().get(0);
    Function<Api, Object> calling =
        api -> {
          api.use();
          return new Said("");
        };
    var composed =
        Composition.builder("all", Api.class)
            .add(leavingAtOnce(true, throwing), api -> api)
            .build();

    assertThat(text(check(Spec.of(leavingAtOnce(true, throwing))))).contains("[exception]");
    assertThat(text(check(Spec.of(composed)))).contains("[exception]");
    assertThat(text(check(Spec.of(leavingAtOnce(true, calling)).atMostOnce(Api::use))))
        .contains("[call-rule]");
  }

  @Test
  void soIsAFailureWithoutAMessageOfTheSecondOfTwoCompleteStages() {
    var light =
        Bench.light("light", Api.class)
            .privateActions(Said.class)
            .in(Bench.Light.class, any -> any.on(Said.class, Bench.Light.RED))
            .in(
                Bench.Light.GREEN,
                green ->
                    green.effect(
                        (state, api, scope) -> {
                          scope.await(
                              api.a().exceptionally(error -> null).thenCompose(done -> api.b()),
                              value -> new Said(""),
                              error -> new Said(error.getMessage().length()));
                          scope.dispatch(new Said(""));
                        }));

    assertThat(text(check(Spec.of(light.build())))).contains("NullPointerException");
  }

  @Test
  void thatAddsNoStepWhereTheScopeGoesOn() {
    Result calling =
        check(
            Spec.of(
                leavingAtOnce(
                    false,
                    api -> {
                      api.use();
                      return new Said("");
                    })));

    assertThat(calling.transitions())
        .isEqualTo(check(Spec.of(leavingAtOnce(false, api -> new Said("")))).transitions());
  }

  private static String scopeOf(Effect.Scoped<Heard, Api, StateScope> effect) {
    return text(check(running(Api.class, effect)));
  }

  @Test
  void theScopeSaysWhatIsAssumedOfStoredFuturesAndOfTwoDispatches() {
    Consumer<Api> given = Api::use;
    String trust = "loses no exception in a future that it stores";
    String order = "no older action comes between two";

    assertThat(scopeOf((state, api, scope) -> await(scope, api.a(), "a")))
        .doesNotContain(trust, order);
    assertThat(scopeOf((state, api, scope) -> given.accept(api))).contains(trust);
    assertThat(
            scopeOf(
                (state, api, scope) ->
                    List.of(completedFuture("a")).forEach(stage -> await(scope, stage, "a"))))
        .contains(trust);
    assertThat(
            scopeOf(
                (state, api, scope) ->
                    api.a()
                        .thenRun(
                            () -> {
                              scope.dispatch(new Said(1));
                              scope.dispatch(new Said(2));
                            })))
        .contains(order);
  }

  @Test
  void aFailureIsTriedWrappedAndWithoutAMessage() {
    var spec =
        running(
            Api.class,
            (state, api, scope) ->
                api.a()
                    .whenComplete(
                        (value, error) -> scope.dispatch(new Said(String.valueOf(error)))));
    String wrapper = "java.util.concurrent.CompletionException: ";

    assertThat(statesOf(spec))
        .containsExactly(
            heard(),
            heard("null"),
            heard("java.lang.RuntimeException: failed"),
            heard("java.lang.RuntimeException"),
            heard(wrapper + "java.lang.RuntimeException: failed"),
            heard(wrapper + "java.lang.RuntimeException"));
    assertThat(statesOf(spec.failsWith(Api::a, new IOException("full"))))
        .containsExactly(
            heard(),
            heard("null"),
            heard("java.io.IOException: full"),
            heard(wrapper + "java.io.IOException: full"));
  }

  @Test
  void whatNoCodeTellsApartAddsNoTransition() {
    assertThat(
            text(
                running(
                    Api.class,
                    (state, api, scope) ->
                        await(scope, api.a().thenCompose(done -> api.b()), "over"))))
        .isEqualTo(
            """
            ✓ effect  verified: 2 states, 3 transitions
                assumes  a(), b() can fail with RuntimeException("failed") or one with no message, bare or in a CompletionException
            """);
  }

  @Test
  void aFailureThatIsLookedAtOnlyLaterIsStillToldApart() {
    assertThat(
            runsOf(
                1,
                (state, api, scope) ->
                    scope.await(
                        api.a()
                            .handle((v, e) -> e)
                            .thenCompose(
                                e -> api.b().thenApply(v -> e instanceof CompletionException)),
                        Said::new,
                        error -> new Said("failed"))))
        .contains(heard(true), heard(false));
  }

  @Test
  void completeStagesDeliverInTheOrderAwaited() {
    assertThat(
            runsOf(
                3,
                (state, api, scope) -> {
                  var called = api.a();
                  await(scope, completedFuture(1), "cached");
                  await(scope, called, "a");
                  scope.after(Duration.ZERO, new Said("timer"));
                }))
        .containsExactlyInAnyOrder(heard("cached", "a", "timer"), heard("cached", "timer", "a"));
  }

  enum Word {
    FIRST,
    SECOND
  }

  @SuppressWarnings("EnumOrdinal") // Each word stands for a digit.
  private static Feature.Builder<Counter, Nothing, Void> counting(String name) {
    return Feature.builder(name, Counter.class, Nothing.class, Void.class)
        .initial(new Counter(0))
        .privateActions(Word.class)
        .in(
            Counter.class,
            any ->
                any.on(
                    Word.class,
                    (digits, word) -> to(new Counter(digits.count() * 10 + word.ordinal() + 1))));
  }

  private static Effect.Scoped<Counter, Void, StateScope> awaiting(Word word) {
    return (state, none, scope) -> scope.await(completedFuture(word), same -> same, error -> word);
  }

  @Test
  void thatOrderHoldsAcrossTheEffectsOfAStep() {
    var feature =
        counting("both")
            .in(
                Counter.class,
                any -> any.effect(awaiting(Word.SECOND)).effect(awaiting(Word.FIRST)));

    assertThat(statesOf(Spec.of(feature.build())))
        .containsExactly(new Counter(0), new Counter(2), new Counter(21));
  }

  @Test
  void andAcrossTheFeaturesOfAComposition() {
    var left = counting("left").in(Counter.class, any -> any.effect(awaiting(Word.FIRST))).build();
    var right =
        counting("right").in(Counter.class, any -> any.effect(awaiting(Word.SECOND))).build();
    var both = Composition.builder("both").add(left).add(right).build();

    assertThat(statesOf(Spec.of(both)).stream().map(Text::of))
        .containsExactly(
            "left: Counter(count=0), right: Counter(count=0)",
            "left: Counter(count=1), right: Counter(count=0)",
            "left: Counter(count=1), right: Counter(count=2)");
  }

  @Test
  void aCallThatIsChainedOnACompleteStageComesFirst() {
    var spec =
        running(
            Api.class,
            (state, api, scope) -> {
              api.a().thenCompose(done -> api.b()).thenRun(api::use);
              api.open();
            });

    assertVerified(spec);
    assertThat(text(spec.callsOnlyAfter(Api::use, Api::open)))
        .contains(
            "use() is called before open()",
            "calls a(), which completes at once",
            "calls b(), which completes at once");
    assertThat(check(spec.callsOnlyAfter(Api::use, Api::a)).transitions())
        .isEqualTo(check(spec).transitions());
  }

  @Test
  void codeCanTellThatItsCallbackRanInsideTheBody() {
    assertThat(
            runsOf(
                1,
                (state, api, scope) -> {
                  boolean[] ready = {false};
                  scope.await(api.a(), done -> new Said(ready[0]), error -> new Said("failed"));
                  ready[0] = true;
                }))
        .containsExactlyInAnyOrder(heard(true), heard(false), heard("failed"));
  }

  @Test
  void aRestrictedCallAfterADispatchInACallbackIsNotVerified() {
    Effect.Scoped<Heard, Api, StateScope> dispatchesFirst =
        (state, api, scope) ->
            api.a().thenRun(() -> scope.dispatch(new Said("done"))).thenRun(api::use);
    Effect.Scoped<Heard, Api, StateScope> callsFirst =
        (state, api, scope) ->
            api.a().thenRun(api::use).thenRun(() -> scope.dispatch(new Said("done")));
    Predicate<Heard> notDone = state -> state.values().isEmpty();

    Result result =
        Results.check(
            running(Api.class, dispatchesFirst).callsOnlyWhen(Api::use, "not done", notDone));
    assertThat(result.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(result.toString()).contains("calls use() after a dispatch in a callback");
    Results.assertVerified(running(Api.class, dispatchesFirst));
    Results.assertVerified(
        running(Api.class, callsFirst).callsOnlyWhen(Api::use, "not done", notDone));
  }
}
