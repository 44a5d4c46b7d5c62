package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.MadeObjects;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stage of a call, or one chained on it. It reports the uses that cannot be steered, and who
 * sees a failure.
 */
class WatchedFuture<T> extends CompletableFuture<T> {
  private static final String AWAIT =
      "Pass the stage to scope.await(…), or chain on it with thenApply or thenCompose.";
  private static final String TIMER = "Use .after(delay, action) on the state, or scope.after(…).";

  /** Whom to tell of a use; in the search, that is null while no effect runs on this thread. */
  private final Supplier<@Nullable StandInEnvironment> environment;

  private final EffectStages stages;

  WatchedFuture(Supplier<@Nullable StandInEnvironment> environment, EffectStages stages) {
    this.environment = environment;
    this.stages = stages;
  }

  static void settle(CompletableFuture<@Nullable Object> stage, Outcome outcome) {
    if (outcome instanceof Outcome.Threw threw) {
      stage.completeExceptionally(threw.error());
    } else {
      stage.complete(MadeObjects.copyIn(((Outcome.Returned) outcome).value()));
    }
  }

  @Override
  public <U> CompletableFuture<U> newIncompleteFuture() {
    WatchedFuture<U> next = new WatchedFuture<>(environment, stages);
    stages.chained(this, next);
    return next;
  }

  /** The JDK's would be a plain future. */
  @Override
  public CompletionStage<T> minimalCompletionStage() {
    return copy();
  }

  @Override
  public boolean completeExceptionally(Throwable error) {
    stages.given(Objects.requireNonNull(error));
    return super.completeExceptionally(error);
  }

  @Override
  public CompletableFuture<T> whenComplete(BiConsumer<? super T, ? super Throwable> action) {
    return super.whenComplete(observer(action));
  }

  @Override
  public CompletableFuture<T> whenCompleteAsync(
      BiConsumer<? super T, ? super Throwable> action, Executor executor) {
    return super.whenCompleteAsync(observer(action), executor);
  }

  @Override
  public <U> CompletableFuture<U> handle(BiFunction<? super T, Throwable, ? extends U> function) {
    return super.handle((value, error) -> show(error, () -> function.apply(value, error)));
  }

  @Override
  public <U> CompletableFuture<U> handleAsync(
      BiFunction<? super T, Throwable, ? extends U> function, Executor executor) {
    return super.handleAsync(
        (value, error) -> show(error, () -> function.apply(value, error)), executor);
  }

  @Override
  public CompletableFuture<T> exceptionally(Function<Throwable, ? extends T> function) {
    return super.exceptionally(handler(function));
  }

  @Override
  public CompletableFuture<T> exceptionallyAsync(
      Function<Throwable, ? extends T> function, Executor executor) {
    return super.exceptionallyAsync(handler(function), executor);
  }

  @Override
  public CompletableFuture<T> exceptionallyCompose(
      Function<Throwable, ? extends CompletionStage<T>> function) {
    return super.exceptionallyCompose(handler(function));
  }

  @Override
  public CompletableFuture<T> exceptionallyComposeAsync(
      Function<Throwable, ? extends CompletionStage<T>> function, Executor executor) {
    return super.exceptionallyComposeAsync(handler(function), executor);
  }

  @SuppressWarnings("ReferenceEquality") // The JDK passes on the very failure that is thrown again.
  private BiConsumer<T, @Nullable Throwable> observer(
      BiConsumer<? super T, ? super Throwable> action) {
    return (value, error) -> {
      if (error == null) {
        action.accept(value, null);
        return;
      }
      try {
        action.accept(value, error);
        stages.shown(error);
      } catch (Throwable thrown) {
        // Not thrown on: the JDK would add it to the failure, which other runs share.
        if (thrown != error) {
          stages.shown(error);
          stages.suppressed(thrown);
        }
      }
    };
  }

  private <U> Function<Throwable, U> handler(Function<Throwable, ? extends U> function) {
    return error -> show(error, () -> function.apply(error));
  }

  /** A handler that only throws the failure again has not handled it. */
  @SuppressWarnings("ReferenceEquality") // Exceptions have no equality of their own.
  private <U> U show(@Nullable Throwable error, Supplier<U> handler) {
    boolean passedOn = false;
    try {
      return handler.get();
    } catch (Throwable thrown) {
      passedOn = error != null && EffectStages.cause(thrown) == EffectStages.cause(error);
      throw thrown;
    } finally {
      if (error != null && !passedOn) {
        stages.shown(error);
      }
    }
  }

  boolean isOpen() {
    return !super.isDone();
  }

  /** What it has failed with, wrapped, unless the effect cancelled it or a stage before it. */
  Optional<Throwable> failure() {
    try {
      if (super.isCompletedExceptionally()) {
        super.getNow(null);
      }
    } catch (CompletionException e) {
      return e.getCause() == null || e.getCause() instanceof CancellationException
          ? Optional.empty()
          : Optional.of(e);
    } catch (CancellationException onPurpose) {
      // Nothing was thrown.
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
    if (!(environment.get() instanceof ObjectEnvironment)) {
      refuseIfOpen("polls a stage with getNow()");
    }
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
