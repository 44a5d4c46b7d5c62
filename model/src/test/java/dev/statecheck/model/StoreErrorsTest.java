package dev.statecheck.model;

import static dev.statecheck.model.Next.stay;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Editor.Action;
import dev.statecheck.model.Editor.Changed;
import dev.statecheck.model.Editor.Close;
import dev.statecheck.model.Editor.Closed;
import dev.statecheck.model.Editor.Edit;
import dev.statecheck.model.Editor.State;
import dev.statecheck.model.Editor.Toast;
import dev.statecheck.model.Editor.View;
import dev.statecheck.model.Editor.Viewing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** Whatever throws, the error handler hears of it, the state is valid and the queue lives on. */
class StoreErrorsTest extends StoreFixture {
  record Undeclared() {}

  @Test
  void aHandlerThatThrowsOrReturnsNullLeavesTheState() {
    var store =
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed ->
                        closed
                            .on(Edit.class, (state, edit) -> fail("handler"))
                            .on(Close.class, (state, close) -> null)));

    store.dispatch(new Edit());
    store.dispatch(new Close());

    assertThat(store.state()).isEqualTo(new Closed());
    assertGoesOn(store, "handler", "the handler returned null");
  }

  @Test
  void aKeyThatThrowsLeavesTheStateAndItsEffects() {
    var store =
        start(
            Editor.editor()
                .initial(new Viewing("a"))
                .in(
                    Viewing.class,
                    viewing ->
                        viewing
                            .keyedBy(state -> state.file().equals("bad") ? fail("key") : "")
                            .effect(logging("viewing"))));

    store.dispatch(new View("bad"));

    assertThat(store.state()).isEqualTo(new Viewing("a"));
    assertThat(log).containsExactly("start viewing");
    assertGoesOn(store, "key");
  }

  @Test
  void anEffectOrCleanUpThatThrowsDoesNotStopTheOthers() {
    var store =
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed ->
                        closed
                            .effect(
                                (state, desk, scope) -> {
                                  scope.onExit(() -> log.add("still cleaned up"));
                                  scope.onExit(() -> fail("clean-up"));
                                  throw new IOException("checked");
                                })
                            .effect(logging("next"))));

    assertGoesOn(store, "checked", "clean-up");
    assertThat(log).containsExactly("start next", "end next", "still cleaned up", "View");
  }

  @Test
  void aListenerThatThrowsDoesNotStopTheOthers() {
    var store = start(Editor.editor());
    store.listen(change -> fail("listener"));
    store.listen(change -> log.add("later listener"));

    assertGoesOn(store, "listener");
    assertThat(log).containsExactly("View", "later listener");
  }

  @Test
  void anUndeclaredActionIsAnErrorThatNamesTheDeclaredOnes() {
    var store =
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed ->
                        closed.effect((state, desk, scope) -> scope.dispatch(new Undeclared()))));

    assertGoesOn(
        store,
        "Undeclared is not a declared action of 'editor'. The declared actions are: View, Edit, Close, FIRST, SECOND, THIRD. Add .privateActions(Undeclared.class).");
  }

  @Test
  void aMappingOfAStageThatThrowsOrGivesNullIsNotSwallowed() {
    CompletableFuture<String> stage = new CompletableFuture<>();
    var store =
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed ->
                        closed.effect(
                            (state, desk, scope) -> {
                              scope.await(
                                  CompletableFuture.completedFuture(""),
                                  value -> null,
                                  error -> error);
                              scope.await(stage, value -> fail("mapping"), error -> error);
                            })));

    stage.complete("");

    assertGoesOn(store, "the effect of Closed gave null as an action", "mapping");
  }

  @Test
  void aCommandThatNothingRunsIsAnError() {
    var store =
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed -> closed.on(Edit.class, (state, edit) -> stay(new Toast("")))));

    store.dispatch(new Edit());

    assertGoesOn(
        store, "Nothing in 'editor' runs the command Toast. Add .onCommand(Toast.class, …).");
  }

  @Test
  void aStepThatDispatchesForEverIsCutShort() {
    var store =
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed -> closed.on(Edit.class, (state, edit) -> stay(new Toast(""))))
                .onCommand(Toast.class, (toast, desk, scope) -> scope.dispatch(new Edit())));

    store.dispatch(new Edit());

    assertGoesOn(
        store,
        "'editor' dispatches for ever: one step reached 10000 actions, and Edit and the rest were dropped.");
  }

  @Test
  void aSubscriptionThatFailsOrDeliversNullIsAnError() {
    Events<Changed> nulls =
        listener -> {
          listener.accept(null);
          return () -> fail("unsubscribing");
        };
    var store =
        start(
            Editor.editor()
                .subscribe(Changed.class, desk -> fail("subscribing"))
                .subscribe(Changed.class, desk -> nulls));

    assertGoesOn(store, "subscribing", "'editor' subscribed to Changed, but got null.");
    store.close();
    assertThat(errors).last().extracting(Throwable::getMessage).isEqualTo("unsubscribing");
  }

  @Test
  void whatTheErrorHandlerThrowsIsLoggedWithTheFirstError() {
    List<Throwable> logged = new ArrayList<>();
    Logger logger = Logger.getLogger("dev.statecheck");
    logger.setFilter(
        entry -> {
          logged.add(entry.getThrown());
          return false;
        });
    try {
      var store =
          configure(
                  Editor.editor()
                      .in(Closed.class, closed -> closed.effect((state, desk) -> fail("effect"))))
              .onError(error -> fail("error handler"))
              .start();

      assertGoesOn(store);
      assertThat(logged).map(Throwable::getMessage).containsExactly("error handler");
      assertThat(logged.get(0).getSuppressed())
          .extracting(Throwable::getMessage)
          .containsExactly("effect");
    } finally {
      logger.setFilter(null);
    }
  }

  private void assertGoesOn(Store<State, Action> store, String... messages) {
    store.dispatch(new View("next"));

    assertThat(store.state()).isEqualTo(new Viewing("next"));
    assertThat(errors).map(Throwable::getMessage).containsExactly(messages);
  }

  @SuppressWarnings("TypeParameterUnusedInFormals") // It never returns.
  private static <T> T fail(String message) {
    throw new IllegalStateException(message);
  }
}
