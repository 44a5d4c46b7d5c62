package dev.statecheck.model;

import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.statecheck.model.Editor.Changed;
import dev.statecheck.model.Editor.Close;
import dev.statecheck.model.Editor.Closed;
import dev.statecheck.model.Editor.Desk;
import dev.statecheck.model.Editor.Edit;
import dev.statecheck.model.Editor.Editing;
import dev.statecheck.model.Editor.Inner;
import dev.statecheck.model.Editor.Open;
import dev.statecheck.model.Editor.Toast;
import dev.statecheck.model.Editor.View;
import dev.statecheck.model.Editor.Viewing;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EffectsTest extends StoreFixture {
  @Test
  void aStepRunsCleanUpsStateEffectsTransitionEffectsCommandsAndListenersInThatOrder() {
    var store =
        start(
            Editor.builder()
                .in(Viewing.class, viewing -> viewing.effect(logging("member")))
                .in(Open.class, open -> open.effect(logging("base")))
                .in(
                    Closed.class,
                    closed ->
                        closed
                            .effect(logging("one"))
                            .effect(logging("two"))
                            .onTransition(
                                View.class,
                                Open.class,
                                (step, desk, scope) ->
                                    log.add(step.from() + " " + step.action() + " " + step.to()))
                            .on(
                                View.class,
                                (state, view) ->
                                    to(
                                        new Viewing(view.file()),
                                        new Toast("b"),
                                        new Toast("a"),
                                        new Toast("a"))))
                .onCommand(Toast.class, (toast, desk) -> log.add(toast.text())));

    store.dispatch(new View("f"));

    assertThat(log)
        .containsExactly(
            "start one",
            "start two",
            "end two",
            "end one",
            "start base",
            "start member",
            "Closed[] View[file=f] Viewing[file=f]",
            "b",
            "a",
            "a",
            "View");
  }

  @Test
  void movingWithinAStateOrItsBaseDoesNotRestartItsEffect() {
    var store =
        start(
            Editor.editor()
                .initial(new Viewing("a"))
                .in(Open.class, open -> open.effect(logging("base")))
                .in(Viewing.class, viewing -> viewing.effect(logging("member"))));

    Stream.of(new View("b"), new Edit(), new Close()).forEach(store::dispatch);

    assertThat(log)
        .containsExactly(
            "start base", "start member", "View", "end member", "Edit", "end base", "Close");
  }

  @Test
  void aNewKeyRestartsTheEffectsAndTimersOfItsOwnBlock() {
    var store =
        start(
            Editor.editor()
                .initial(new Viewing("a"))
                .in(
                    Open.class,
                    open ->
                        open.effect(logging("keyed"))
                            .after(Duration.ofSeconds(3), Inner.FIRST)
                            .keyedBy(Open::file))
                .in(Open.class, open -> open.effect(logging("plain"))));

    Stream.of(new Edit(), new View("a"), new View("b")).forEach(store::dispatch);

    assertThat(log)
        .containsExactly(
            "start keyed", "start plain", "Edit", "View", "end keyed", "start keyed", "View");
    assertThat(clock.running).containsExactly(entry(1, Duration.ofSeconds(3)));
  }

  @Test
  void theCleanUpsOfOneEffectRunOnceLatestFirst() {
    var store =
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed ->
                        closed.effect(
                            (state, desk, scope) -> {
                              scope.onExit(() -> log.add("older"));
                              scope.onExit(() -> log.add("newer"));
                            })));

    store.close();
    store.close();

    assertThat(log).containsExactly("newer", "older");
  }

  @Test
  void afterExitAScopeDropsDispatchesStartsNoTimerAndCleansUpAtOnce() {
    AtomicReference<StateScope> kept = new AtomicReference<>();
    var store =
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed ->
                        closed.effect((state, desk, scope) -> kept.compareAndSet(null, scope))));
    kept.get().dispatch(Inner.FIRST);
    store.dispatch(new View("a"));
    store.dispatch(new Close());

    kept.get().dispatch(Inner.SECOND);
    kept.get().after(Duration.ZERO, Inner.THIRD);
    kept.get().onExit(() -> log.add("late clean-up"));

    assertThat(log).containsExactly("FIRST", "View", "Close", "late clean-up");
    assertThat(clock.running).isEmpty();
  }

  @Test
  void aTimerFiresWhileItsStateLasts() {
    var store =
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed ->
                        closed
                            .after(Duration.ofMinutes(1), Inner.FIRST)
                            .on(Inner.FIRST, new Viewing("idle"))));
    assertThat(clock.running).containsExactly(entry(0, Duration.ofMinutes(1)));

    clock.fire(0);

    assertThat(store.state()).isEqualTo(new Viewing("idle"));
  }

  @Test
  void aTimerThatFiresAlthoughItWasCancelledIsDropped() {
    var store =
        start(Editor.editor().in(Closed.class, closed -> closed.after(Duration.ZERO, Inner.FIRST)));
    store.dispatch(new View("a"));
    assertThat(clock.running).isEmpty();
    store.dispatch(new Close());

    clock.fire(0);

    assertThat(log).containsExactly("View", "Close");
  }

  @Test
  void theScopeOfACommandOrTransitionLastsUntilTheStoreCloses() {
    var store =
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed ->
                        closed
                            .on(Edit.class, (state, edit) -> to(new Editing(""), new Toast("")))
                            .onTransition(
                                Edit.class,
                                Editing.class,
                                (step, desk, scope) -> scope.after(Duration.ZERO, Inner.FIRST)))
                .onCommand(
                    Toast.class,
                    (toast, desk, scope) -> {
                      scope.after(Duration.ZERO, Inner.SECOND);
                      scope.after(Duration.ZERO, Inner.THIRD);
                    }));
    store.dispatch(new Edit());
    store.dispatch(new Close());
    clock.fire(0);
    clock.fire(1);
    assertThat(clock.running).hasSize(1);

    store.close();

    assertThat(log).containsExactly("Edit", "Close", "FIRST", "SECOND");
    assertThat(clock.running).isEmpty();
  }

  @Test
  void aTransitionEffectRunsEachTimeItsStepHappensAndForNoOther() {
    var store =
        start(
            Editor.editor()
                .in(
                    Viewing.class,
                    viewing ->
                        viewing.onTransition(
                            View.class, Viewing.class, (step, desk, scope) -> log.add("again"))));

    Stream.of(new View("a"), new View("a"), new View("a"), new Edit(), new View("a"))
        .forEach(store::dispatch);

    assertThat(log).containsExactly("View", "again", "View", "again", "View", "Edit", "View");
  }

  @Test
  void whatEffectsDispatchIsHandledFirstInFirstOut() {
    start(
        Editor.editor()
            .in(
                Closed.class,
                closed ->
                    closed
                        .on(Inner.FIRST, new Viewing(""))
                        .effect(
                            (state, desk, scope) -> {
                              scope.dispatch(Inner.FIRST);
                              scope.dispatch(Inner.SECOND);
                            }))
            .in(
                Viewing.class,
                viewing -> viewing.effect((state, desk, scope) -> scope.dispatch(Inner.THIRD))));

    assertThat(log).containsExactly("FIRST", "SECOND", "THIRD");
  }

  @Test
  @SuppressWarnings("FutureReturnValueIgnored") // The callback is the point.
  void completionsEventsAndTimersWaitForTheStepsEndEvenWhenSynchronous() {
    configure(
            Editor.editor()
                .subscribe(Changed.class, Desk::changes)
                .in(
                    Closed.class,
                    closed ->
                        closed.effect(
                            (state, desk, scope) -> {
                              scope.await(
                                  CompletableFuture.completedFuture(1),
                                  value -> Inner.FIRST,
                                  error -> error);
                              CompletableFuture.completedFuture(1)
                                  .thenRun(() -> scope.dispatch(Inner.SECOND));
                              changes.emit(new Changed());
                              scope.after(Duration.ZERO, new Close());
                              scope.dispatch(Inner.THIRD);
                            })))
        .clock(
            (delay, task) -> {
              task.run();
              return () -> {};
            })
        .start();

    assertThat(log).containsExactly("THIRD", "FIRST", "SECOND", "Changed", "Close");
  }

  @Test
  void aListenersDispatchWaitsForTheStepsEnd() {
    var store =
        start(
            Editor.editor()
                .in(
                    Viewing.class,
                    viewing ->
                        viewing.effect((state, desk, scope) -> scope.dispatch(Inner.FIRST))));
    store.listen(
        change -> {
          if (change.action() instanceof View) {
            store.dispatch(new Edit());
          }
        });

    store.dispatch(new View("a"));

    assertThat(log).containsExactly("View", "FIRST", "Edit");
  }

  @Test
  void aCompletionThatWaitsInTheMailboxIsDroppedIfItsStateIsLeftFirst() {
    start(
        Editor.editor()
            .in(
                Closed.class,
                closed ->
                    closed.effect(
                        (state, desk, scope) -> {
                          scope.await(
                              CompletableFuture.completedFuture(1),
                              value -> Inner.FIRST,
                              error -> error);
                          scope.dispatch(new View("a"));
                        })));

    assertThat(log).containsExactly("View");
  }

  @Test
  void aFailedStageGivesItsCause() {
    CompletableFuture<String> stage = new CompletableFuture<>();
    var store =
        start(
            Editor.editor()
                .in(
                    Closed.class,
                    closed ->
                        closed.effect(
                            (state, desk, scope) ->
                                scope.await(
                                    stage.thenApply(String::trim),
                                    View::new,
                                    error -> new View(error.toString())))));

    stage.completeExceptionally(new IOException("offline"));

    assertThat(store.state()).isEqualTo(new Viewing("java.io.IOException: offline"));
  }

  @Test
  void subscriptionsOpenBeforeTheFirstEffectAndCloseAfterTheLastCleanUp() {
    Events<Changed> source =
        listener -> {
          log.add("subscribed");
          listener.accept(new Changed());
          return () -> log.add("unsubscribed");
        };

    start(
            Editor.editor()
                .subscribe(Changed.class, desk -> source)
                .in(Closed.class, closed -> closed.effect(logging("effect"))))
        .close();

    assertThat(log)
        .containsExactly("subscribed", "start effect", "Changed", "end effect", "unsubscribed");
  }
}
