package dev.statecheck.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Each result goes either to the feature or to {@code onLate}. */
class LateResultTest {
  enum State {
    WAITING,
    LEFT,
    GOT
  }

  enum Button {
    LEAVE
  }

  enum Answer {
    DONE
  }

  private final CompletableFuture<String> stage = new CompletableFuture<>();
  private final List<String> late = new ArrayList<>();
  private final Deque<Runnable> tasks = new ArrayDeque<>();

  private Store<State, Button> start() {
    Store<State, Button> store =
        Store.builder(
                Feature.builder("late", State.class, Button.class, Runnable.class)
                    .initial(State.WAITING)
                    .privateActions(Answer.class)
                    .in(
                        State.WAITING,
                        in ->
                            in.on(Button.LEAVE, State.LEFT)
                                .on(Answer.DONE, State.GOT)
                                .effect(
                                    (state, env, scope) ->
                                        scope.await(
                                            stage,
                                            value -> Answer.DONE,
                                            error -> Answer.DONE,
                                            late::add)))
                    .build(),
                () -> {})
            .executor(tasks::add)
            .start();
    runTasks();
    return store;
  }

  private void runTasks() {
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
  }

  @Test
  void aResultInTimeIsNotLate() {
    try (var store = start()) {
      stage.complete("a");
      runTasks();
      assertThat(store.state()).isEqualTo(State.GOT);
    }
    assertThat(late).isEmpty();
  }

  @Test
  void aResultThatIsQueuedBehindTheExitIsLateOnce() {
    try (var store = start()) {
      store.dispatch(Button.LEAVE);
      stage.complete("a");
      runTasks();
      assertThat(store.state()).isEqualTo(State.LEFT);
    }
    assertThat(late).containsExactly("a");
  }

  @Test
  void aResultAfterTheStoreClosesIsLate() {
    start().close();
    stage.complete("a");
    assertThat(late).containsExactly("a");
  }

  @Test
  void aFailureIsNoResult() {
    start().close();
    stage.completeExceptionally(new IllegalStateException());
    assertThat(late).isEmpty();
  }
}
