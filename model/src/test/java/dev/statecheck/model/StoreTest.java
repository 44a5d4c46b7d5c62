package dev.statecheck.model;

import static dev.statecheck.model.Next.stay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.statecheck.model.Editor.Action;
import dev.statecheck.model.Editor.Close;
import dev.statecheck.model.Editor.Closed;
import dev.statecheck.model.Editor.Edit;
import dev.statecheck.model.Editor.Editing;
import dev.statecheck.model.Editor.Inner;
import dev.statecheck.model.Editor.Open;
import dev.statecheck.model.Editor.State;
import dev.statecheck.model.Editor.Toast;
import dev.statecheck.model.Editor.View;
import dev.statecheck.model.Editor.Viewing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class StoreTest extends StoreFixture {
  @Test
  void listenersSeeEachActionWithWhatCameOfIt() {
    List<Change<State>> seen = new ArrayList<>();
    var store =
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed -> closed.on(Close.class, (state, close) -> stay(new Toast("x"))))
                .onCommand(Toast.class, (toast, desk) -> {}));
    Subscription listening = store.listen(seen::add);

    Stream.of(new Edit(), new Close(), new View("a")).forEach(store::dispatch);
    listening.close();
    listening.close();
    store.dispatch(new Close());

    assertThat(seen)
        .map(Change::toString)
        .containsExactly(
            "Closed[] + Edit[] -> ignored",
            "Closed[] + Close[] -> Closed[] [Toast[text=x]]",
            "Closed[] + View[file=a] -> Viewing[file=a]");
    assertThat(seen).map(Change::ignored).containsExactly(true, false, false);
    assertThat(errors).isEmpty();
  }

  @Test
  void itStartsInAnyGivenStateAndRunsThatStatesEffects() {
    var store =
        configure(
                Editor.editor()
                    .in(Closed.class, closed -> closed.effect(logging("closed")))
                    .in(Open.class, open -> open.effect(logging("open"))))
            .startingIn(new Editing("draft"))
            .start();

    assertThat(store.state()).isEqualTo(new Editing("draft"));
    assertThat(log).containsExactly("start open");
  }

  @Test
  @SuppressWarnings("unchecked") // The compiler would refuse it otherwise.
  void aPrivateActionCannotBeDispatched() {
    Store<State, Object> store = (Store<State, Object>) (Object) start(Editor.editor());

    assertThatIllegalArgumentException()
        .isThrownBy(() -> store.dispatch(Inner.FIRST))
        .withMessage("FIRST is not a public action of 'editor', which takes Action.");
    assertThatNullPointerException()
        .isThrownBy(() -> store.dispatch(null))
        .withMessage("the action is null");
  }

  @Test
  void aMissingEnvironmentIsRefused() {
    assertThatNullPointerException()
        .isThrownBy(() -> Store.start(Editor.editor().build(), null))
        .withMessage("the environment of 'editor' is null");
  }

  @Test
  void withAnExecutorStepsRunOnlyThere() {
    Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    var store =
        configure(Editor.editor().in(Closed.class, closed -> closed.effect(logging("closed"))))
            .executor(tasks::add)
            .start();
    store.dispatch(new View("a"));
    assertThat(log).isEmpty();

    tasks.remove().run();

    assertThat(log).containsExactly("start closed", "end closed", "View");
    tasks.forEach(Runnable::run);
    assertThat(log).as("after the spare tasks").hasSize(3);
  }

  @Test
  void closingHandlesWhatWasAcceptedEvenIfTheExecutorNeverRuns() {
    Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    var store =
        configure(Editor.editor().in(Open.class, open -> open.effect(logging("open"))))
            .executor(tasks::add)
            .start();
    assertThat(store.dispatch(new View("a"))).isTrue();

    store.close();
    tasks.forEach(Runnable::run);

    assertThat(store.dispatch(new Edit())).isFalse();
    assertThat(log).containsExactly("start open", "View", "end open");
    assertThat(store.state()).isEqualTo(new Viewing("a"));
  }

  @Test
  void closingFromWithinAStepReturnsAtOnceAndTheRestFollows() {
    var store =
        start(
            Editor.editor()
                .in(
                    Open.class,
                    open ->
                        open.effect(logging("open"))
                            .effect((state, desk, scope) -> scope.dispatch(Inner.FIRST))));
    store.listen(
        change -> {
          if (change.action() instanceof View) {
            store.dispatch(new Edit());
            store.close();
            log.add("accepts more: " + store.dispatch(new Close()));
          }
        });

    store.dispatch(new View("a"));

    assertThat(log)
        .containsExactly("start open", "View", "accepts more: false", "FIRST", "Edit", "end open");
  }

  @Test
  void aCleanUpMayCloseTheStoreAgain() {
    AtomicReference<Store<State, Action>> store = new AtomicReference<>();
    store.set(
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed ->
                        closed
                            .effect(logging("closed"))
                            .effect(
                                (state, desk, scope) -> scope.onExit(() -> store.get().close())))));

    store.get().close();

    assertThat(log).containsExactly("start closed", "end closed");
  }

  @Test
  void theSystemClockFiresTimersOnADaemonThread() throws Exception {
    CompletableFuture<Thread> fired = new CompletableFuture<>();
    AtomicBoolean cancelledFired = new AtomicBoolean();
    Scheduler.system()
        .schedule(Duration.ofSeconds(Long.MAX_VALUE), () -> cancelledFired.set(true))
        .close();
    Scheduler.system().schedule(Duration.ofMillis(1), () -> fired.complete(Thread.currentThread()));

    assertThat(fired.get().isDaemon()).isTrue();
    assertThat(cancelledFired).isFalse();
  }

  @Test
  void aStoreUsesTheSystemClockByDefault() throws Exception {
    CompletableFuture<Object> action = new CompletableFuture<>();
    var feature =
        Editor.editor()
            .in(Closed.class, closed -> closed.after(Duration.ofMillis(1), Inner.FIRST))
            .build();

    var store =
        Store.builder(feature, () -> changes)
            .listener(change -> action.complete(change.action()))
            .start();

    assertThat(action.get()).isEqualTo(Inner.FIRST);
    store.close();
  }

  @Test
  void anEmitterCallsItsSubscribersInOrderAndEndsOnlyTheSubscriptionThatIsClosed() {
    Emitter<String> emitter = new Emitter<>();
    Consumer<String> twice = log::add;
    Subscription first = emitter.subscribe(twice);
    emitter.subscribe(event -> log.add("other " + event));
    emitter.subscribe(twice);

    emitter.emit("a");
    first.close();
    first.close();
    emitter.emit("b");

    assertThat(log).containsExactly("a", "other a", "a", "other b", "b");
  }
}
