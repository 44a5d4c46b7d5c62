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
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The stage of an unanswered call. It reports the uses that cannot be steered. */
final class WatchedFuture<T> extends CompletableFuture<T> {
  private static final String AWAIT =
      "Pass the stage to scope.await(…), or chain on it with thenApply or thenCompose.";
  private static final String TIMER = "Use .after(delay, action) on the state, or scope.after(…).";

  /** Whom to tell of a use; in the search, that is null while no effect runs on this thread. */
  private final Supplier<@Nullable StandInEnvironment> environment;

  /** Whether a callback has been shown the failure that this stage passes on. */
  private boolean observed;

  WatchedFuture(Supplier<@Nullable StandInEnvironment> environment) {
    this.environment = environment;
  }

  @Override
  public <U> CompletableFuture<U> newIncompleteFuture() {
    WatchedFuture<U> next = new WatchedFuture<>(environment);
    tell(to -> to.chained(next));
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

  boolean isOpen() {
    return !super.isDone();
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
    refuse(
        "runs a stage on another thread",
        "Drop the Async suffix, or move that work behind the environment.");
    return super.defaultExecutor();
  }

  @Override
  public T join() {
    refuseToBlock("join()");
    return super.join();
  }

  @Override
  public T get() throws InterruptedException, ExecutionException {
    refuseToBlock("get()");
    return super.get();
  }

  @Override
  public T get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    refuseIfOpen("blocks on a stage with get()");
    return super.get(timeout, unit);
  }

  @Override
  public T getNow(T valueIfAbsent) {
    refuseIfOpen("polls a stage with getNow()");
    return super.getNow(valueIfAbsent);
  }

  @Override
  public boolean isDone() {
    refuseToPoll("isDone()");
    return super.isDone();
  }

  @Override
  public boolean isCompletedExceptionally() {
    refuseToPoll("isCompletedExceptionally()");
    return super.isCompletedExceptionally();
  }

  @Override
  public CompletableFuture<T> orTimeout(long timeout, TimeUnit unit) {
    refuse("times a stage out with orTimeout()", TIMER);
    return this;
  }

  @Override
  public CompletableFuture<T> completeOnTimeout(T value, long timeout, TimeUnit unit) {
    refuse("times a stage out with completeOnTimeout()", TIMER);
    return this;
  }

  private void refuseToBlock(String method) {
    refuseIfOpen("blocks on a stage with " + method);
    if (isOpen() && environment.get() != null) {
      // No effect is running, so this is the test's own thread, the only one that could answer.
      throw new IllegalStateException(method + " would wait for ever for an unanswered call.");
    }
  }

  /** A test knows whether it has answered yet, so {@code if (!stage.isDone())} is sound there. */
  private void refuseToPoll(String method) {
    if (isOpen()) {
      tell(to -> to.refuseInSearch("polls a stage with " + method, AWAIT));
    }
  }

  private void refuseIfOpen(String reason) {
    if (isOpen()) {
      refuse(reason, AWAIT);
    }
  }

  private void refuse(String reason, String help) {
    tell(to -> to.refuse(reason, help));
  }

  private void tell(Consumer<StandInEnvironment> use) {
    Optional.ofNullable(environment.get()).ifPresent(use);
  }
}
