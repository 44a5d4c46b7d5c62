package dev.statecheck.checker.internal.environment;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;

/** The stage of an unanswered call. It reports the uses that the checker cannot follow. */
final class WatchedFuture<T> extends CompletableFuture<T> {
  private static final String AWAIT =
      "Pass the stage to scope.await(…), or chain on it with thenApply or thenCompose.";
  private static final String TIMER = "Use .after(delay, action) on the state, or scope.after(…).";

  /** Whether a callback has been shown the failure that this stage passes on. */
  private boolean observed;

  @Override
  public <U> CompletableFuture<U> newIncompleteFuture() {
    WatchedFuture<U> next = new WatchedFuture<>();
    EffectRun.chained(next);
    return next;
  }

  @Override
  public CompletableFuture<T> whenComplete(BiConsumer<? super T, ? super Throwable> action) {
    AtomicReference<WatchedFuture<T>> next = new AtomicReference<>();
    next.set(
        (WatchedFuture<T>)
            super.whenComplete(
                (value, error) -> {
                  action.accept(value, error);
                  Optional.ofNullable(next.get()).ifPresent(stage -> stage.observed = true);
                }));
    return Objects.requireNonNull(next.get());
  }

  /** Whether it is the last stage of a chain, and still open. */
  boolean isUnobservedEnd() {
    return !super.isDone() && getNumberOfDependents() == 0;
  }

  /** The exception that it has failed with, unless something has seen it. */
  Optional<Throwable> swallowed() {
    try {
      super.getNow(null);
    } catch (CompletionException e) {
      return Optional.ofNullable(
          observed || e.getCause() instanceof CancellationException ? null : e.getCause());
    } catch (CancellationException onPurpose) {
      // The effect cancelled it.
    }
    return Optional.empty();
  }

  @Override
  public Executor defaultExecutor() {
    EffectRun.refuse(
        "runs a stage on another thread",
        "Drop the Async suffix, or move that work behind the environment.");
    return super.defaultExecutor();
  }

  @Override
  public T join() {
    requireDone("blocks on a stage with join()");
    return super.join();
  }

  @Override
  public T get() throws InterruptedException, ExecutionException {
    requireDone("blocks on a stage with get()");
    return super.get();
  }

  @Override
  public T get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    requireDone("blocks on a stage with get()");
    return super.get(timeout, unit);
  }

  @Override
  public T getNow(T valueIfAbsent) {
    requireDone("polls a stage with getNow()");
    return super.getNow(valueIfAbsent);
  }

  @Override
  public boolean isDone() {
    requireDone("polls a stage with isDone()");
    return super.isDone();
  }

  @Override
  public boolean isCompletedExceptionally() {
    requireDone("polls a stage with isCompletedExceptionally()");
    return super.isCompletedExceptionally();
  }

  @Override
  public CompletableFuture<T> orTimeout(long timeout, TimeUnit unit) {
    EffectRun.refuse("times a stage out with orTimeout()", TIMER);
    return this;
  }

  @Override
  public CompletableFuture<T> completeOnTimeout(T value, long timeout, TimeUnit unit) {
    EffectRun.refuse("times a stage out with completeOnTimeout()", TIMER);
    return this;
  }

  private void requireDone(String reason) {
    if (!super.isDone()) {
      EffectRun.refuse(reason, AWAIT);
    }
  }
}
