package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.running;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.blamedLine;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.text;
import static java.util.concurrent.CompletableFuture.allOf;
import static java.util.concurrent.CompletableFuture.anyOf;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Heard;
import dev.statecheck.checker.Bench.Said;
import dev.statecheck.model.Effect;
import dev.statecheck.model.Scope;
import dev.statecheck.model.StateScope;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a callback throws is handled, reported, or makes the verdict incomplete. */
@SuppressWarnings("FutureReturnValueIgnored") // That is the fault.
class LostExceptionTest {
  interface Api {
    CompletableFuture<Boolean> a();

    CompletableFuture<Boolean> b();

    void log(String line);
  }

  record Both(boolean first, Boolean second) {}

  private static Boolean boom() {
    throw new IllegalStateException("boom");
  }

  private static void await(Scope scope, CompletionStage<?> stage) {
    scope.await(stage, value -> new Said("done"), error -> new Said("failed"));
  }

  private static void assertReported(Effect.Scoped<Heard, Api, StateScope> effect) {
    Result result = check(running(Api.class, effect));
    assertThat(result.findings())
        .as("%s", result)
        .isNotEmpty()
        .allMatch(finding -> finding.rule().equals("exception"));
    assertThat(text(result)).contains("IllegalStateException(\"boom\")");
  }

  private static Result assertUnseen(Effect.Scoped<Heard, Api, StateScope> effect) {
    Result result = check(running(Api.class, effect));
    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.INCOMPLETE);
    assertThat(text(result)).contains("the checker cannot see whether", "scope.await(…)");
    return result;
  }

  private static void assertSound(Effect.Scoped<Heard, Api, StateScope> effect) {
    assertVerified(running(Api.class, effect));
  }

  @Test
  void whenCompleteDropsWhatItThrowsAfterAFailure() {
    assertReported(
        (state, api, scope) ->
            api.a()
                .whenComplete((value, error) -> Optional.ofNullable(error).ifPresent(e -> boom())));
    assertReported(
        (state, api, scope) -> await(scope, api.a().whenComplete((value, error) -> boom())));
    assertReported(
        (state, api, scope) ->
            await(scope, api.a().whenCompleteAsync((value, error) -> boom(), Runnable::run)));
  }

  @Test
  void aChainOnTheEnvironmentsStageIsWatched() {
    assertReported((state, api, scope) -> api.a().handle((value, error) -> boom()));
    assertReported(
        (state, api, scope) -> api.a().copy().toCompletableFuture().thenApply(v -> boom()));
    assertReported(
        (state, api, scope) ->
            api.a().minimalCompletionStage().toCompletableFuture().thenApply(v -> boom()));
    assertReported(
        (state, api, scope) -> api.a().thenCombine(completedFuture(1), (x, y) -> boom()));
    assertReported(
        (state, api, scope) -> api.a().applyToEither(completedFuture(true), v -> boom()));
    assertReported(
        (state, api, scope) -> api.a().thenCompose(x -> completedFuture(x).thenApply(v -> boom())));
    assertReported((state, api, scope) -> allOf(api.a().thenApply(v -> boom()), api.b()));
    assertReported(
        (state, api, scope) ->
            api.a()
                .thenApply(v -> boom())
                .exceptionally(
                    error -> {
                      throw new CompletionException(error.getCause());
                    }));
  }

  @Test
  void aCallbackOnACompleteStageThrowsAtOnce() {
    assertReported(
        (state, api, scope) -> {
          var first = api.a();
          first.thenRun(() -> first.thenApply(v -> boom()));
        });
  }

  @Test
  void theLoserOfARaceIsNotHeard() {
    assertReported(
        (state, api, scope) -> await(scope, anyOf(api.a(), api.b().thenApply(v -> boom()))));
    assertReported(
        (state, api, scope) ->
            await(scope, api.a().applyToEither(api.b().thenApply(v -> boom()), v -> v)));
  }

  @Test
  void aCallbackOnAPlainFutureCannotBeWatched() {
    Result result =
        assertUnseen((state, api, scope) -> allOf(api.a(), api.b()).thenRun(() -> boom()));

    assertThat(text(result))
        .startsWith(
            """
        ? effect  the effect of Heard calls thenRun on a future that is not the environment's, where the checker cannot see whether an exception is lost  [incomplete]
          LostExceptionTest.java:N
          help: End the chain in scope.await(…), whose onFailure then gets the exception.
        """);
    assertThat(blamedLine(result)).contains("thenRun");
    assertUnseen((state, api, scope) -> anyOf(api.a(), api.b()).thenAccept(v -> boom()));
    assertUnseen((state, api, scope) -> completedFuture(1).thenCombine(api.a(), (x, y) -> boom()));
    assertUnseen(
        (state, api, scope) -> completedFuture(1).thenCompose(x -> api.a()).thenApply(v -> boom()));
    assertUnseen(
        (state, api, scope) -> await(scope, allOf(api.a()).whenComplete((v, e) -> boom())));
    assertUnseen(
        (state, api, scope) -> await(scope, anyOf(api.a(), allOf(api.b()).thenRun(() -> boom()))));
    assertUnseen(
        (state, api, scope) -> api.a().thenRun(() -> completedFuture(1).thenApply(v -> boom())));
    assertUnseen(
        (state, api, scope) ->
            List.of(api.a(), completedFuture(true))
                .forEach(one -> one.thenApply(v -> v.toString())));
    assertUnseen(
        (state, api, scope) -> {
          var own = new CompletableFuture<Boolean>();
          own.thenApply(v -> boom());
          api.a().thenAccept(own::complete);
        });
  }

  @Test
  void aChainMustBeAwaitedOnEveryPath() {
    assertUnseen(
        (state, api, scope) -> {
          var chain = allOf(api.a()).thenRun(() -> boom());
          if (!state.values().isEmpty()) {
            await(scope, chain);
          }
        });
  }

  @Test
  void anEffectThatUsesNeitherEnvironmentNorScopeIsReadToo() {
    var feature =
        Bench.light()
            .in(
                Bench.Light.GREEN,
                green -> green.effect((state, none) -> completedFuture(1).thenApply(v -> boom())));
    var harmless = Bench.light().in(Bench.Light.GREEN, green -> green.effect((state, none) -> {}));

    assertThat(check(Spec.of(feature.build())).verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertVerified(Spec.of(harmless.build()));
  }

  @Test
  void aHandlerOnAPlainFutureMayOrMayNotHaveSeenIt() {
    assertUnseen(
        (state, api, scope) -> allOf(api.a().thenApply(v -> boom())).exceptionally(error -> null));
  }

  @Test
  void whatReachesAHandlerIsNotLost() {
    assertSound(
        (state, api, scope) -> await(scope, allOf(api.a(), api.b()).thenApply(v -> boom())));
    assertSound((state, api, scope) -> await(scope, completedFuture(1).thenApply(v -> boom())));
    assertSound(
        (state, api, scope) -> await(scope, allOf(api.a(), api.b().thenApply(v -> boom()))));
    assertSound(
        (state, api, scope) -> await(scope, allOf(api.a(), api.b().exceptionally(e -> boom()))));
    assertSound(
        (state, api, scope) ->
            await(scope, api.a().thenCombine(api.b().thenApply(v -> boom()), (x, y) -> x)));
    assertSound(
        (state, api, scope) ->
            await(scope, api.a().thenCompose(x -> allOf(api.b()).thenApply(v -> boom()))));
    assertSound((state, api, scope) -> api.a().thenApply(v -> boom()).exceptionally(error -> null));
    assertSound(
        (state, api, scope) -> allOf(api.a()).thenApply(v -> boom()).exceptionally(error -> null));
    assertSound(
        (state, api, scope) -> {
          var chain = api.a().thenApply(v -> boom());
          chain.thenRun(() -> api.log("ok"));
          await(scope, chain);
        });
    assertSound(
        (state, api, scope) -> {
          var chain = api.a().thenApply(v -> boom());
          api.b().whenComplete((v, e) -> await(scope, chain));
        });
  }

  @Test
  void aChainThatIsBuiltInALoopOrAStreamIsFollowed() {
    assertSound(
        (state, api, scope) -> {
          CompletableFuture<?> chain = completedFuture(null);
          for (String name : List.of("x", "y")) {
            chain = chain.thenCompose(done -> api.a()).thenRun(() -> api.log(name.trim()));
          }
          await(scope, chain);
        });
    assertSound(
        (state, api, scope) -> {
          var all = Stream.of(1, 2).map(n -> completedFuture(n).thenApply(v -> boom())).toList();
          await(scope, allOf(all.toArray(CompletableFuture<?>[]::new)));
        });
  }

  @Test
  void aCallbackThatCannotThrowNeedsNoWatching() {
    assertSound(
        (state, api, scope) -> {
          var first = api.a();
          var second = api.b();
          allOf(first, second)
              .thenRun(
                  () -> {
                    api.log("both");
                    scope.dispatch(new Said(new Both(true, second.join())));
                  });
        });
    assertSound(
        (state, api, scope) ->
            allOf(api.a(), api.b())
                .whenComplete((v, error) -> scope.dispatch(new Said(error == null))));
  }

  interface Loader {
    void load(Scope scope);
  }

  @Test
  void theScopeNamesAnInterfaceWhoseCodeMayNotHaveBeenRead() {
    Loader loader =
        scope -> completedFuture(1).thenApply(one -> boom()).thenAccept(scope::dispatch);
    assertThat(text(running(Api.class, (state, api, scope) -> loader.load(scope))))
        .contains("no implementation of Loader.load(…) loses an exception in a future");
    assertThat(text(running(Api.class, (state, api, scope) -> await(scope, api.a()))))
        .doesNotContain("no implementation");
  }

  @Test
  void anExceptionThatTheJvmReusesCountsEachTimeThatItIsThrown() {
    NullPointerException reused = new NullPointerException();
    reused.setStackTrace(new StackTraceElement[0]);
    Function<Boolean, Boolean> throwing =
        value -> {
          throw reused;
        };

    assertThat(
            Results.findings(
                check(
                    running(
                        Api.class,
                        (state, api, scope) ->
                            api.a()
                                .exceptionally(error -> true)
                                .thenApply(throwing)
                                .exceptionally(error -> true)
                                .thenApply(throwing)))))
        .hasSize(1);
    assertVerified(
        running(
            Api.class,
            (state, api, scope) ->
                await(scope, api.a().thenApply(throwing).thenApply(value -> value))));
  }
}
