package dev.statecheck.model.internal;

import dev.statecheck.model.StateScope;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of an effect, and the scope that it is given. It decides what is part of the step and
 * what is an outside input, for the live store and the checker alike.
 */
public abstract class EffectScope implements StateScope {
  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private final Definition definition;
  private final Site site;
  private final List<CleanUp> cleanUps = new ArrayList<>(0);
  private volatile boolean ended;

  /** Only ever compared with the current thread, so a stale value does no harm. */
  private @Nullable Thread inBody;

  protected EffectScope(Definition definition, Site site) {
    this.definition = definition;
    this.site = site;
  }

  /** The effect's own body dispatched {@code action}. */
  protected abstract void inside(Object action);

  /**
   * {@code action} is an outside input, to be dropped if the scope has ended by its turn.
   *
   * @param ifDropped is then to be run, once; it does not throw
   */
  protected abstract void outside(Object action, @Nullable Runnable ifDropped);

  /** As {@link #outside}, for the action that an awaited stage gave. */
  protected void answered(Object action, @Nullable Runnable ifDropped) {
    outside(action, ifDropped);
  }

  protected abstract void schedule(Duration delay, Object action);

  protected abstract void failed(Throwable error);

  /** A clean-up is about to run. */
  protected abstract void cleaningUp();

  /** {@link #await} was called; the result is to be run when that stage completes. */
  protected Runnable awaiting(CompletionStage<?> stage, boolean hasOnLate) {
    return () -> {};
  }

  /** A stage that it awaits has failed, whether or not the scope has ended by now. */
  protected abstract void awaitFailed(Throwable error);

  public final Site site() {
    return site;
  }

  /**
   * Whether the effect's body is running on this thread, which then is the one that takes the step.
   */
  protected final boolean isInBody() {
    return inBody == Thread.currentThread();
  }

  public boolean hasEnded() {
    return ended;
  }

  protected final synchronized void forgetCleanUps() {
    cleanUps.clear();
  }

  protected final synchronized int cleanUpCount() {
    return cleanUps.size();
  }

  public final synchronized boolean hasCleanUps() {
    return !cleanUps.isEmpty();
  }

  /** Returns false if the body threw. */
  public final boolean runBody(Object trigger, @Nullable Object environment) {
    inBody = Thread.currentThread();
    try {
      site.body().run(trigger, environment, this);
      return true;
    } catch (Throwable error) {
      failed(error);
      return false;
    } finally {
      inBody = null;
    }
  }

  public final void end() {
    List<CleanUp> due;
    synchronized (this) {
      ended = true;
      due = List.copyOf(cleanUps);
      cleanUps.clear();
    }
    for (int i = due.size() - 1; i >= 0; i--) {
      run(due.get(i));
    }
  }

  @Override
  public final void dispatch(Object action) {
    if (accepts(action)) {
      if (isInBody() && STACK.walk(EffectScope::isCalledByBody)) {
        inside(action);
      } else {
        outside(action, null);
      }
    }
  }

  /**
   * A stage that is already complete runs its callback on the spot, inside the body. That is still
   * a completion, and only the stack tells the two apart.
   */
  private static boolean isCalledByBody(Stream<StackWalker.StackFrame> frames) {
    return frames
        .takeWhile(
            f -> f.getDeclaringClass() != EffectScope.class || !f.getMethodName().equals("runBody"))
        .noneMatch(frame -> CompletionStage.class.isAssignableFrom(frame.getDeclaringClass()));
  }

  @Override
  public final void after(Duration delay, Object action) {
    requireTimer(delay, action);
    if (accepts(action)) {
      schedule(delay, action);
    }
  }

  static void requireTimer(Duration delay, Object action) {
    Objects.requireNonNull(action, "the timer's action is null");
    if (delay.isNegative()) {
      throw new IllegalArgumentException("A timer's delay must not be negative: " + delay);
    }
  }

  @Override
  public final <V> void await(
      CompletionStage<V> stage,
      Function<? super V, ?> onSuccess,
      Function<? super Throwable, ?> onFailure) {
    follow(stage, onSuccess, onFailure, null);
  }

  @Override
  public final <V> void await(
      CompletionStage<V> stage,
      Function<? super V, ?> onSuccess,
      Function<? super Throwable, ?> onFailure,
      Consumer<? super V> onLate) {
    follow(stage, onSuccess, onFailure, Objects.requireNonNull(onLate, "onLate is null"));
  }

  private <V> void follow(
      CompletionStage<V> stage,
      Function<? super V, ?> onSuccess,
      Function<? super Throwable, ?> onFailure,
      @Nullable Consumer<? super V> onLate) {
    Objects.requireNonNull(stage, "the stage to await is null");
    Runnable completed = awaiting(stage, onLate != null);
    stage.whenComplete(
        (value, error) -> {
          completed.run();
          if (error != null) {
            awaitFailed(error);
          }
          Runnable late =
              onLate == null || error != null ? null : () -> guarded(() -> onLate.accept(value));
          try {
            Object action =
                hasEnded()
                    ? null
                    : error == null ? onSuccess.apply(value) : onFailure.apply(cause(error));
            if (accepts(action)) {
              answered(Objects.requireNonNull(action), late);
            } else if (late != null && hasEnded()) {
              late.run();
            }
          } catch (Throwable thrown) {
            failed(thrown);
          }
        });
  }

  private void guarded(CleanUp code) {
    try {
      code.run();
    } catch (Throwable error) {
      failed(error);
    }
  }

  private static Throwable cause(Throwable error) {
    return error instanceof CompletionException && error.getCause() != null
        ? error.getCause()
        : error;
  }

  @Override
  public final void onExit(CleanUp cleanUp) {
    Objects.requireNonNull(cleanUp, "the clean-up is null");
    synchronized (this) {
      if (!ended) {
        cleanUps.add(cleanUp);
        return;
      }
    }
    run(cleanUp);
  }

  private void run(CleanUp cleanUp) {
    cleaningUp();
    guarded(cleanUp);
  }

  /** Reports a bad action instead of throwing, because a stage's callback would swallow that. */
  private boolean accepts(@Nullable Object action) {
    if (hasEnded()) {
      return false;
    }
    if (action == null) {
      failed(new NullPointerException(site + " gave null as an action"));
      return false;
    }
    if (definition.actions().indexOf(action) < 0) {
      failed(definition.undeclared(action));
      return false;
    }
    return true;
  }
}
