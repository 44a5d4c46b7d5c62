package dev.statecheck.junit;

import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.fixtures.Streaming;
import dev.statecheck.junit.internal.checks.Replay;
import dev.statecheck.model.Command;
import dev.statecheck.model.Effect;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.StateScope;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;

/** Callbacks, streams, late results and handles, in the search and in a live store. */
@SuppressWarnings("FutureReturnValueIgnored") // Users chain callbacks and drop the last stage.
class CallbacksAndHandlesTest {
  sealed interface State {}

  record Off() implements State {}

  record On(boolean seen) implements State {}

  record Holding(Socket socket) implements State {}

  enum Button {
    TOGGLE
  }

  sealed interface News {}

  record Seen(boolean value) implements News {}

  record Ended() implements News {}

  record Opened(Socket socket) implements News {}

  interface Socket extends AutoCloseable {
    CompletableFuture<Void> flush();

    @Override
    void close();
  }

  interface Tx {
    void charge();
  }

  interface Api {
    Events<Boolean> events();

    Flow.Publisher<Boolean> items();

    CompletableFuture<Void> upload(Consumer<Boolean> progress);

    void get(int id, Consumer<Boolean> done, Consumer<Throwable> failed);

    <T> T inTransaction(Function<Tx, T> work);

    CompletableFuture<Socket> connect();

    CompletableFuture<Boolean> load();

    Socket open();

    void log();
  }

  private static Feature.Builder<State, Button, Api> base(
      Effect.Scoped<On, Api, StateScope> effect) {
    return Feature.builder("f", State.class, Button.class, Api.class)
        .initial(new Off())
        .privateActions(Seen.class)
        .privateActions(Ended.class)
        .privateActions(Opened.class)
        .in(Off.class, in -> in.on(Button.TOGGLE, new On(false)))
        .in(
            On.class,
            in ->
                in.effect(effect)
                    .on(Button.TOGGLE, new Off())
                    .on(Ended.class, new Off())
                    .on(Seen.class, (on, seen) -> to(new On(seen.value())))
                    .on(Opened.class, (on, opened) -> to(new Holding(opened.socket()))));
  }

  private static Spec<State, Api> spec(Effect.Scoped<On, Api, StateScope> effect) {
    return Spec.of(
        base(effect)
            .in(
                Holding.class,
                in ->
                    in.on(Button.TOGGLE, new Off())
                        .effect((state, api, scope) -> scope.onExit(state.socket()::close)))
            .build());
  }

  /** The rules that it breaks, but for those on what these small features leave unused. */
  private static List<String> faults(Spec<State, Api> spec) {
    Exploration verification =
        Verification.run(SpecModel.of(spec), Limits.standard().withFullSteps(0), Progress.NONE);
    List<String> faults = new ArrayList<>();
    verification.report().gaps().forEach(gap -> faults.add(gap.reason() + ": " + gap.help()));
    if (faults.isEmpty()) {
      replayEachEdge(verification.graph().orElseThrow());
    }
    verification.report().findings().stream()
        .map(finding -> finding.rule().id())
        .filter(rule -> !rule.equals("unused-action") && !rule.equals("unreachable-state"))
        .distinct()
        .forEach(faults::add);
    return faults;
  }

  private static void replayEachEdge(StateGraph graph) {
    Map<Integer, List<Step>> paths = new HashMap<>(Map.of(-1, List.of()));
    Deque<Integer> nodes = new ArrayDeque<>(List.of(-1));
    while (!nodes.isEmpty()) {
      int node = nodes.remove();
      for (Edge edge : graph.edgesFrom(node)) {
        List<Step> path = new ArrayList<>(paths.getOrDefault(node, List.of()));
        path.add(edge.step());
        assertThat(Replay.closingAfter(path, graph.spec()))
            .as(() -> path.stream().map(TraceBuilder::input).toList().toString())
            .isPresent();
        if (edge.target() >= 0 && paths.putIfAbsent(edge.target(), path) == null) {
          nodes.add(edge.target());
        }
      }
    }
  }

  private static Spec<State, Api> onEvents(
      BiFunction<Api, StateScope, Consumer<Boolean>> listener) {
    return spec(
        (on, api, scope) ->
            scope.onExit(api.events().subscribe(listener.apply(api, scope))::close));
  }

  private static Spec<State, Api> neverSeen(Spec<State, Api> spec) {
    return spec.invariant("never seen", state -> !state.equals(new On(true)));
  }

  @Test
  void aStreamDeliversForEverInAFiniteGraph() {
    assertThat(
            faults(neverSeen(onEvents((api, scope) -> value -> scope.dispatch(new Seen(value))))))
        .containsExactly("impossible-state");
    assertThat(
            faults(
                onEvents(
                    (api, scope) ->
                        value -> {
                          scope.dispatch(new Seen(value));
                          api.log();
                          scope.dispatch(new Seen(!value));
                        })))
        .isEmpty();
  }

  @Test
  void aListenersOwnStateIsFollowed() {
    assertThat(
            faults(
                neverSeen(
                    onEvents(
                        (api, scope) -> {
                          int[] count = {0};
                          return value -> {
                            count[0] = (count[0] + 1) % 4;
                            scope.dispatch(new Seen(count[0] == 3));
                          };
                        }))))
        .containsExactly("impossible-state");
    assertThat(
            faults(
                onEvents(
                    (api, scope) -> {
                      AtomicInteger count = new AtomicInteger();
                      return value -> scope.dispatch(new Seen(count.incrementAndGet() == 1000));
                    })))
        .singleElement()
        .asString()
        .contains("has a callback whose own state");
  }

  @Test
  void aListenerThatIsNeverClosedGoesOnCalling() {
    assertThat(
            faults(
                spec((on, api, scope) -> api.events().subscribe(value -> api.log()))
                    .callsOnlyWhen(Api::log, "on", On.class::isInstance)))
        .containsExactly("call-rule");
    assertThat(
            faults(
                onEvents((api, scope) -> value -> api.log())
                    .callsOnlyWhen(Api::log, "on", On.class::isInstance)))
        .isEmpty();
  }

  @Test
  void aListenersOverlappingCallsAreFollowed() {
    Supplier<Spec<State, Api>> loading =
        () ->
            onEvents(
                (api, scope) -> value -> scope.await(api.load(), Seen::new, error -> new Ended()));
    assertThat(faults(loading.get())).isEmpty();
    assertThat(faults(neverSeen(loading.get()))).containsExactly("impossible-state");
    assertThat(faults(loading.get().oneAtATime(Api::load))).containsExactly("call-rule");
  }

  @Test
  void anExceptionInAListenerIsFound() {
    assertThat(
            faults(
                onEvents(
                    (api, scope) ->
                        value -> {
                          throw new IllegalStateException();
                        })))
        .containsExactly("exception");
  }

  private static Spec<State, Api> subscriber(int first, int more) {
    return spec(
        (on, api, scope) ->
            api.items()
                .subscribe(
                    new Flow.Subscriber<Boolean>() {
                      private Flow.@Nullable Subscription subscription;
                      private boolean second;

                      @Override
                      public void onSubscribe(Flow.Subscription given) {
                        subscription = given;
                        scope.onExit(given::cancel);
                        given.request(first);
                      }

                      @Override
                      public void onNext(Boolean item) {
                        scope.dispatch(new Seen(second));
                        second = true;
                        if (more > 0) {
                          Objects.requireNonNull(subscription).request(more);
                        }
                      }

                      @Override
                      public void onError(Throwable error) {
                        scope.dispatch(new Ended());
                      }

                      @Override
                      public void onComplete() {
                        scope.dispatch(new Ended());
                      }
                    }));
  }

  @Test
  void aPublisherDeliversOnlyWhatIsRequested() {
    assertThat(faults(neverSeen(subscriber(1, 0)))).isEmpty();
    assertThat(faults(neverSeen(subscriber(2, 0)))).containsExactly("impossible-state");
    assertThat(faults(neverSeen(subscriber(1, 1)))).containsExactly("impossible-state");
    assertThat(faults(subscriber(Integer.MAX_VALUE, 0))).isEmpty();
  }

  private static Spec<State, Api> ends(Spec<State, Api> spec) {
    return spec.leadsTo("ends", On.class::isInstance, Off.class::isInstance);
  }

  private static Spec<State, Api> getting() {
    return spec(
        (on, api, scope) ->
            api.get(1, value -> scope.dispatch(new Ended()), error -> scope.dispatch(new Ended())));
  }

  @Test
  void fairnessDemandsOnlyWhatIsOwed() {
    assertThat(faults(ends(getting().callsBackLater(api -> api.get(0, null, null))))).isEmpty();
    assertThat(faults(ends(getting().callsBackRepeatedly(api -> api.get(0, null, null)))))
        .containsExactly("leads-to");
    assertThat(
            faults(
                ends(
                    spec((on, api, scope) -> {
                          boolean[] odd = {false};
                          scope.await(
                              api.upload(
                                  value -> {
                                    odd[0] = !odd[0];
                                    scope.dispatch(new Seen(odd[0]));
                                  }),
                              done -> new Ended(),
                              error -> new Ended());
                        })
                        .callsBackRepeatedly(api -> api.upload(null)))))
        .isEmpty();
  }

  @Test
  void aCallIsUnansweredUntilItCallsBack() {
    assertThat(
            faults(
                getting()
                    .callsBackLater(api -> api.get(0, null, null))
                    .oneAtATime(api -> api.get(0, null, null))))
        .containsExactly("call-rule");
  }

  @Test
  void aCallbackWithoutASettingGetsTheLinesToChooseFrom() {
    assertThat(faults(getting()))
        .singleElement()
        .asString()
        .contains(
            "\n.callsBackImmediately(env -> env.get(0, null, null))",
            "\n.callsBackLater(env -> env.get(0, null, null))",
            "\n.callsBackRepeatedly(env -> env.get(0, null, null))");
  }

  @Test
  void aTransactionIsGivenAPartAndPassesItsResultOn() {
    Spec<State, Api> spec =
        spec((on, api, scope) ->
                scope.dispatch(
                    api.inTransaction(
                        tx -> {
                          tx.charge();
                          return new Seen(true);
                        })))
            .callsBackImmediately(api -> api.inTransaction(null));
    try (var store = TestStore.of(spec)) {
      store.start().dispatch(Button.TOGGLE);
      assertThat(store.state()).isEqualTo(new On(true));
    }
    assertThat(faults(neverSeen(spec))).containsExactly("impossible-state");
  }

  @Test
  void wrongUsesAreRefused() {
    assertThatThrownBy(() -> faults(getting().callsBackLater(Api::log)))
        .hasMessageContaining("takes no callback");
    assertThatThrownBy(() -> faults(getting().callsBackLater(api -> api.upload(null))))
        .hasMessageContaining("Use callsBackRepeatedly");
    assertThatThrownBy(() -> faults(getting().closes(Api::load)))
        .hasMessageContaining("hands out no AutoCloseable");
  }

  @Test
  void aTestDrivesCallbacksAndStreams() {
    try (var store = TestStore.of(subscriber(1, 0))) {
      store.start().dispatch(Button.TOGGLE);
      FakeCallback items = store.environment().callback("items.subscribe");
      items.call("onNext", true);
      assertThatThrownBy(() -> items.call("onNext", true))
          .hasMessageContaining("has requested no more");
      assertThatThrownBy(() -> items.call("onNext", 1)).hasMessageContaining("onNext(Boolean)");
      items.call("onComplete");
      assertThat(items.isOpen()).isFalse();
      assertThat(store.state()).isEqualTo(new Off());
    }
    try (var store = TestStore.of(getting().callsBackLater(api -> api.get(0, null, null)))) {
      store.start().dispatch(Button.TOGGLE);
      store.environment().callback("get").call("2.accept", new IllegalStateException());
      assertThat(store.state()).isEqualTo(new Off());
      assertThat(store.environment().unanswered()).isEmpty();
    }
  }

  private static Spec<State, Api> connecting(Consumer<Socket> onLate) {
    return spec((on, api, scope) ->
            scope.await(api.connect(), Opened::new, error -> new Ended(), onLate))
        .closes(Api::connect);
  }

  @Test
  void aLateHandleMustBeClosed() {
    assertThat(faults(connecting(socket -> {}))).containsExactly("leak");
    assertThat(faults(connecting(Socket::close))).isEmpty();
    assertThat(
            faults(
                connecting(socket -> socket.flush().whenComplete((done, error) -> socket.close()))))
        .isEmpty();
    assertThat(faults(connecting(socket -> socket.flush().thenRun(socket::close))))
        .containsExactly("leak");
  }

  @Test
  void aResultThatIsStillQueuedGoesToOnLate() {
    Function<Consumer<Socket>, Spec<State, Api>> overtaken =
        onLate ->
            spec((on, api, scope) -> {
                  CompletableFuture<Socket> socket = api.connect();
                  scope.await(
                      socket.thenApply(
                          one -> {
                            scope.dispatch(new Ended());
                            return one;
                          }),
                      Opened::new,
                      error -> new Ended(),
                      onLate);
                })
                .closes(Api::connect);
    assertThat(faults(overtaken.apply(Socket::close))).isEmpty();
    try (var store = TestStore.of(overtaken.apply(Socket::close))) {
      store.start().dispatch(Button.TOGGLE);
      store.environment().unanswered(Api::connect).complete();
      assertThat(store.environment().calls())
          .extracting(call -> call.method())
          .containsExactly("connect", "close");
    }
  }

  @Test
  void closingOneOfTwoHandlesDoesNotCloseBoth() {
    assertThat(
            faults(
                spec((on, api, scope) -> {
                      Socket first = api.open();
                      api.open();
                      scope.onExit(first::close);
                      scope.onExit(first::close);
                    })
                    .closes(Api::open)))
        .containsExactly("leak");
    assertThat(
            faults(
                spec((on, api, scope) -> {
                      scope.onExit(api.open()::close);
                      scope.onExit(api.open()::close);
                    })
                    .closes(Api::open)))
        .isEmpty();
  }

  @Test
  void aHandleThatOnlyAnActionClosesLeaksWhenTheStoreCloses() {
    Spec<State, Api> spec =
        Spec.of(
                base((on, api, scope) -> scope.dispatch(new Opened(api.open())))
                    .in(
                        Holding.class,
                        in ->
                            in.on(
                                Button.TOGGLE,
                                (state, button) -> to(new Off(), new Shut(state.socket()))))
                    .onCommand(Shut.class, (shut, api, scope) -> shut.socket().close())
                    .build())
            .closes(Api::open);
    assertThat(faults(spec)).containsExactly("leak");
    var store = TestStore.of(spec).start();
    store.dispatch(Button.TOGGLE);
    assertThatThrownBy(store::close).hasMessageContaining("<open#1> stays open");
  }

  @Test
  void theGeneratedTestsAndWalksDriveThemAll() {
    EngineRun run = EngineRun.of(DiscoverySelectors.selectClass(Streaming.class));
    assertThat(run.failed()).map(run::errorOf).isEmpty();
    assertThat(run.passed()).filteredOn("survives 20 random walks"::equals).hasSize(2);
  }

  record Shut(Socket socket) implements Command {}
}
