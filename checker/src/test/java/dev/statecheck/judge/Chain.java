package dev.statecheck.judge;

import dev.statecheck.judge.Alphabet.Answer;
import dev.statecheck.judge.Alphabet.Api;
import dev.statecheck.judge.Alphabet.Offline;
import dev.statecheck.judge.Alphabet.Prompt;
import dev.statecheck.judge.Recipe.Work;
import dev.statecheck.model.Scope;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An effect's chain of stages: where it begins, what is chained on it, and how it ends. */
record Chain(int tag, Head head, List<Link> links, Tail tail) implements Work {
  /** The links of {@code ALL_OF} and {@code ANY_OF} are on the first of their two calls. */
  enum Head {
    CALL,
    THREE_CALLS,
    COMPLETED,
    FAILED,
    ALL_OF,
    ANY_OF;

    /** Whether the JDK makes the future, and not the environment. */
    boolean isPlain() {
      return this != CALL && this != THREE_CALLS;
    }
  }

  enum Link {
    THEN_APPLY,
    THEN_APPLY_LOGS,
    THEN_COMPOSE_CALLS,
    THEN_COMPOSE_COMPLETED,
    WHEN_COMPLETE,
    WHEN_COMPLETE_DISPATCHES,
    HANDLE,
    HANDLE_ASKS_IF_WRAPPED,
    EXCEPTIONALLY,
    // These may throw.
    THEN_APPLY_THROWS,
    WHEN_COMPLETE_UNBOXES,
    EXCEPTIONALLY_READS_MESSAGE,
    HANDLE_READS_CAUSE;

    boolean isWhenComplete() {
      return name().startsWith("WHEN_COMPLETE");
    }

    boolean mayThrow() {
      return compareTo(THEN_APPLY_THROWS) >= 0;
    }
  }

  enum Tail {
    AWAIT,
    WHEN_COMPLETE,
    WHEN_COMPLETE_MISSES_WRAPPED,
    THEN_ACCEPT,
    NOTHING,
    AWAIT_READS_MESSAGE
  }

  @Override
  public List<Object> actions() {
    if (tail == Tail.NOTHING && !links.contains(Link.WHEN_COMPLETE_DISPATCHES)) {
      return List.of();
    }
    return Stream.of(action(true), action(false), action(null)).distinct().toList();
  }

  @Override
  public int unanswered() {
    int first =
        switch (head) {
          case COMPLETED, FAILED -> 0;
          case CALL -> 1;
          case ALL_OF, ANY_OF -> 2;
          case THREE_CALLS -> 3;
        };
    return first + Collections.frequency(links, Link.THEN_COMPOSE_CALLS);
  }

  /** The action for a result, or for a failure if that is null. */
  private Object action(@Nullable Boolean result) {
    if (head == Head.COMPLETED || head == Head.FAILED) {
      return new Prompt(Boolean.TRUE.equals(result));
    }
    return result == null ? Answer.FAILED : result ? Answer.YES : Answer.NO;
  }

  /**
   * Whether it gives a callback to a future of the JDK's own, and does not simply await the result.
   * The checker may say that it cannot follow that.
   */
  boolean isLoose() {
    return form() == Form.LOOSE;
  }

  private Form form() {
    boolean awaits = tail == Tail.AWAIT || tail == Tail.AWAIT_READS_MESSAGE;
    return switch (head) {
      case CALL, THREE_CALLS -> Form.ON_CALLS;
      case ALL_OF, ANY_OF -> awaits ? Form.COMBINED_AND_AWAITED : Form.LOOSE;
      case COMPLETED, FAILED ->
          awaits && links.stream().noneMatch(Link::isWhenComplete)
              ? Form.COMPLETE_AND_AWAITED
              : Form.LOOSE;
    };
  }

  @Override
  public void run(Api api, Scope scope, Observer observer) {
    form().run(this, api, scope, observer);
  }

  /** The checker reads an effect's code, so each form can reach only the code that it needs. */
  private enum Form {
    ON_CALLS {
      @Override
      void run(Chain chain, Api api, Scope scope, Observer observer) {
        for (int i = 0; i < (chain.head == Head.THREE_CALLS ? 3 : 1); i++) {
          chain.end(chain.linked(api.fetch(chain.tag), api, scope, observer), scope, observer);
        }
      }
    },
    COMBINED_AND_AWAITED {
      @Override
      void run(Chain chain, Api api, Scope scope, Observer observer) {
        chain.await(chain.combined(api, scope, observer), scope, observer);
      }
    },
    COMPLETE_AND_AWAITED {
      @Override
      void run(Chain chain, Api api, Scope scope, Observer observer) {
        CompletableFuture<Boolean> stage = chain.complete(chain.tag % 2 == 0);
        for (Link link : chain.links) {
          stage = chain.transform(stage, link, api, observer);
        }
        chain.await(stage, scope, observer);
      }
    },
    /**
     * It always makes a call: the scope assumes that code behind an interface which makes none
     * loses nothing.
     */
    LOOSE {
      @Override
      void run(Chain chain, Api api, Scope scope, Observer observer) {
        CompletableFuture<Boolean> stage =
            chain.head == Head.ALL_OF || chain.head == Head.ANY_OF
                ? chain.combined(api, scope, observer)
                : chain.linked(chain.complete(api.check(chain.tag)), api, scope, observer);
        chain.end(stage, scope, observer);
      }
    };

    abstract void run(Chain chain, Api api, Scope scope, Observer observer);
  }

  private CompletableFuture<Boolean> complete(boolean result) {
    return head == Head.FAILED
        ? CompletableFuture.failedFuture(new Offline())
        : CompletableFuture.completedFuture(result);
  }

  private CompletableFuture<Boolean> combined(Api api, Scope scope, Observer observer) {
    CompletableFuture<Boolean> first = linked(api.fetch(tag), api, scope, observer);
    return head == Head.ALL_OF
        ? CompletableFuture.allOf(first, api.save(tag)).thenApply(both -> true)
        : CompletableFuture.anyOf(first, api.save(tag)).thenApply(Boolean.class::cast);
  }

  private CompletableFuture<Boolean> linked(
      CompletableFuture<Boolean> first, Api api, Scope scope, Observer observer) {
    CompletableFuture<Boolean> stage = first;
    for (Link link : links) {
      stage =
          switch (link) {
            case WHEN_COMPLETE -> stage.whenComplete((yes, error) -> observer.saw(error));
            case WHEN_COMPLETE_DISPATCHES ->
                stage.whenComplete((yes, error) -> dispatch(yes, error, scope, observer));
            case WHEN_COMPLETE_UNBOXES ->
                stage.whenComplete((yes, error) -> observer.callback(tag, error, () -> !yes));
            default -> transform(stage, link, api, observer);
          };
    }
    return stage;
  }

  private CompletableFuture<Boolean> transform(
      CompletableFuture<Boolean> stage, Link link, Api api, Observer observer) {
    return switch (link) {
      case THEN_APPLY -> stage.thenApply(yes -> !yes);
      case THEN_APPLY_LOGS ->
          stage.thenApply(
              yes -> {
                api.log(tag);
                return yes;
              });
      case THEN_COMPOSE_CALLS -> stage.thenCompose(yes -> api.save(tag));
      case THEN_COMPOSE_COMPLETED ->
          stage.thenCompose(yes -> CompletableFuture.completedFuture(!yes));
      case HANDLE ->
          stage.handle((yes, error) -> observer.callback(tag, error, () -> error == null));
      case HANDLE_ASKS_IF_WRAPPED ->
          stage.handle(
              (yes, error) ->
                  observer.callback(tag, error, () -> error instanceof CompletionException));
      case EXCEPTIONALLY ->
          stage.exceptionally(error -> observer.callback(tag, error, () -> false));
      case THEN_APPLY_THROWS ->
          stage.thenApply(yes -> observer.callback(tag, null, () -> require(yes)));
      case EXCEPTIONALLY_READS_MESSAGE ->
          stage.exceptionally(
              error -> observer.callback(tag, error, () -> error.getMessage().isEmpty()));
      case HANDLE_READS_CAUSE ->
          stage.handle(
              (yes, error) ->
                  observer.callback(
                      tag, error, () -> error == null || error.getCause().getCause() != null));
      default -> throw new AssertionError(link + " transforms nothing");
    };
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Users drop stages too.
  private void end(CompletableFuture<Boolean> stage, Scope scope, Observer observer) {
    switch (tail) {
      case AWAIT, AWAIT_READS_MESSAGE -> await(stage, scope, observer);
      case WHEN_COMPLETE ->
          stage.whenComplete((yes, error) -> dispatch(yes, error, scope, observer));
      case WHEN_COMPLETE_MISSES_WRAPPED ->
          stage.whenComplete(
              (yes, error) -> {
                observer.saw(error);
                if (!(error instanceof CompletionException)) {
                  dispatch(yes, error, scope, observer);
                }
              });
      case THEN_ACCEPT -> stage.thenAccept(yes -> dispatch(yes, null, scope, observer));
      case NOTHING -> {}
    }
  }

  private void await(CompletableFuture<Boolean> stage, Scope scope, Observer observer) {
    observer.awaits(stage);
    scope.await(
        stage,
        this::action,
        error -> action((tail == Tail.AWAIT || !error.getMessage().isEmpty()) ? null : false));
  }

  private void dispatch(
      @Nullable Boolean result, @Nullable Throwable error, Scope scope, Observer observer) {
    observer.saw(error);
    scope.dispatch(action(result));
    observer.pause();
  }

  private static boolean require(boolean yes) {
    if (!yes) {
      throw new IllegalStateException("the answer is no");
    }
    return true;
  }
}
