package dev.statecheck.junit;

import static dev.statecheck.model.Next.to;
import static java.util.concurrent.CompletableFuture.allOf;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Call;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.junit.internal.checks.Replay;
import dev.statecheck.model.Effect;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Scope;
import dev.statecheck.model.StateScope;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A live store does with stages what the search does. */
@SuppressWarnings("FutureReturnValueIgnored") // Users chain callbacks and drop the last stage.
class StagesReplayTest {
  record Log(String text) {}

  record Said(String word) {}

  enum Nothing {}

  interface Api {
    CompletableFuture<Boolean> load();

    CompletableFuture<Void> save();

    void open();
  }

  private static Feature<Log, Nothing, Api> feature(Effect.Scoped<Log, Api, StateScope> effect) {
    return Feature.builder("log", Log.class, Nothing.class, Api.class)
        .initial(new Log(""))
        .privateActions(Said.class)
        .in(
            Log.class,
            log ->
                log.effect(effect)
                    .on(Said.class, (state, said) -> to(new Log(state.text() + said.word()))))
        .build();
  }

  private static void await(Scope scope, CompletionStage<?> stage, String word) {
    scope.await(stage, value -> new Said(word), error -> new Said("!"));
  }

  /** Replays every path of the graph, which has no cycle, and counts them. */
  private static int replayAll(StateGraph graph, int node, List<Step> path) {
    int paths = 0;
    for (Edge edge : graph.edgesFrom(node)) {
      paths +=
          replayAll(
              graph, edge.target(), Stream.concat(path.stream(), Stream.of(edge.step())).toList());
    }
    if (paths == 0) {
      assertThat(Replay.closingAfter(path, graph.spec())).as("%s", path).isPresent();
    }
    return Math.max(paths, 1);
  }

  private static int replayAll(Spec<Log, Api> spec) {
    return replayAll(
        Verification.run(SpecModel.of(spec), Limits.standard(), Progress.NONE)
            .graph()
            .orElseThrow(),
        -1,
        List.of());
  }

  @Test
  void eachVariantOfAFailureReplays() {
    assertThat(
            replayAll(
                Spec.of(
                    feature(
                        (state, api, scope) ->
                            api.save()
                                .whenComplete(
                                    (done, error) ->
                                        scope.dispatch(new Said(String.valueOf(error))))))))
        .isEqualTo(5);
  }

  @Test
  void lostAndHandledExceptionsReplay() {
    assertThat(
            replayAll(
                Spec.of(
                    feature(
                        (state, api, scope) ->
                            api.load()
                                .whenComplete(
                                    (ok, error) -> scope.dispatch(new Said(ok.toString())))))))
        .isEqualTo(3);
    assertThat(
            replayAll(
                Spec.of(
                    feature(
                        (state, api, scope) ->
                            await(
                                scope,
                                allOf(
                                    api.save(),
                                    api.load().thenApply(ok -> Integer.parseInt("" + ok))),
                                "a")))))
        .isEqualTo(12);
  }

  @Test
  void completeStagesAndQueuedActionsReplay() {
    var feature =
        feature(
            (state, api, scope) -> {
              await(scope, api.load(), "a");
              await(scope, completedFuture(1), "b");
              await(scope, api.load().thenCompose(ok -> api.save()), "c");
              api.open();
            });

    assertThat(replayAll(Spec.of(feature).callsOnlyAfter(Api::save, Api::open)))
        .isGreaterThan(replayAll(Spec.of(feature)));
  }

  @Test
  void aTestCanMakeAStageCompleteAtOnce() {
    var feature =
        feature(
            (state, api, scope) -> {
              await(scope, api.load().thenCompose(ok -> api.save()), "saved");
              api.open();
            });
    try (var store = TestStore.of(feature)) {
      store.environment().when(Api::load).thenComplete(true);
      store.environment().when(Api::save).thenComplete();
      store.start();

      assertThat(store.environment().calls())
          .extracting(Call::method)
          .containsExactly("load", "save", "open");
      assertThat(store.state()).isEqualTo(new Log("saved"));
    }
    try (var store = TestStore.of(feature)) {
      store.environment().when(Api::load).thenFail(new CompletionException(new IOException()));

      assertThat(store.start().state()).isEqualTo(new Log("!"));
    }
    var store = TestStore.of(feature);
    store.environment().when(Api::load).thenComplete();
    assertThatThrownBy(store::start)
        .hasMessage("load() completes with Boolean. Give one: thenComplete(value).");
  }
}
