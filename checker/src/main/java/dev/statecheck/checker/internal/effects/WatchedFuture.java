package dev.statecheck.checker.internal.effects;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The stage of an unanswered call. It reports the uses that the checker cannot follow. */
final class WatchedFuture<T> extends CompletableFuture<T> {
  private static final String AWAIT =
      "Pass the stage to scope.await(…), or chain on it with thenApply or thenCompose.";
  private static final String TIMER = "Use .after(delay, action) on the state, or scope.after(…).";

  @Override
  public <U> CompletableFuture<U> newIncompleteFuture() {
    return new WatchedFuture<>();
  }

  @Override
  public Executor defaultExecutor() {
    Rehearsal.refuse(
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
    Rehearsal.refuse("times a stage out with orTimeout()", TIMER);
    return this;
  }

  @Override
  public CompletableFuture<T> completeOnTimeout(T value, long timeout, TimeUnit unit) {
    Rehearsal.refuse("times a stage out with completeOnTimeout()", TIMER);
    return this;
  }

  private void requireDone(String reason) {
    if (!super.isDone()) {
      Rehearsal.refuse(reason, AWAIT);
    }
  }
}
