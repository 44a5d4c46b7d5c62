package dev.statecheck.junit.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.BiConsumer;

/** The stage of a fake call. The test's own thread completes it, so waiting for it would hang. */
final class Stage<T> extends CompletableFuture<T> {
  /** The stages that effects have chained on to the calls of one environment. */
  private final List<Stage<?>> chained;

  /** Whether a callback has been shown the failure that this stage passes on. */
  private boolean observed;

  Stage(List<Stage<?>> chained) {
    this.chained = chained;
  }

  @Override
  public <U> CompletableFuture<U> newIncompleteFuture() {
    Stage<U> channel = new Stage<>(chained);
    chained.add(channel);
    return channel;
  }

  @Override
  public CompletableFuture<T> whenComplete(BiConsumer<? super T, ? super Throwable> action) {
    List<Stage<T>> result = new ArrayList<>(1);
    BiConsumer<T, Throwable> noting =
        (value, error) -> {
          action.accept(value, error);
          result.forEach(stage -> stage.observed = true);
        };
    result.add((Stage<T>) super.whenComplete(noting));
    return result.get(0);
  }

  /** Ends this stage, and returns the exceptions that vanish into the last links of its chains. */
  @SuppressWarnings(
      "FutureReturnValueIgnored") // The links are done, so each callback runs at once.
  List<Throwable> settle(Runnable completion) {
    chained.removeIf(Stage::isDone);
    List<Stage<?>> lastLinks =
        chained.stream().filter(channel -> channel.getNumberOfDependents() == 0).toList();
    completion.run();
    List<Throwable> swallowed = new ArrayList<>();
    for (Stage<?> channel : lastLinks) {
      if (channel.isCompletedExceptionally() && !channel.observed) {
        channel.exceptionally(
            error -> {
              swallowed.add(error instanceof CompletionException ? error.getCause() : error);
              return null;
            });
      }
    }
    swallowed.removeIf(CancellationException.class::isInstance);
    return swallowed;
  }

  @Override
  public T join() {
    requireDone("join()");
    return super.join();
  }

  @Override
  public T get() throws InterruptedException, ExecutionException {
    requireDone("get()");
    return super.get();
  }

  private void requireDone(String method) {
    if (!isDone()) {
      throw new IllegalStateException(
          method
              + " would wait for ever for an unanswered call. Pass the stage to scope.await(…).");
    }
  }
}
