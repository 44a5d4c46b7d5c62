package dev.statecheck.model;

import dev.statecheck.model.internal.Probe;
import dev.statecheck.model.internal.SavedData;
import dev.statecheck.model.internal.Saver;
import dev.statecheck.model.internal.StoreRuntime;
import dev.statecheck.model.internal.StoreWatcher;
import dev.statecheck.model.internal.Wiring;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A running feature. It is thread-safe: inputs queue up and are handled one step at a time, in the
 * order in which each thread sent them.
 *
 * <p>An input that the store accepted is handled, at the latest by {@link #close}. Whatever a
 * handler, effect, listener or subscriber throws, an {@link Error} too, goes to the error handler,
 * and what that throws is logged. The state stays valid and the store goes on. The one exception is
 * a {@link Builder#onSave save} that fails.
 *
 * @param <S> the states
 * @param <A> the public actions
 */
public final class Store<S, A> implements AutoCloseable {
  final StoreRuntime<S> machine;

  private Store(StoreRuntime<S> machine) {
    this.machine = machine;
  }

  /** Starts {@code feature} on {@code environment}, with the builder's defaults. */
  public static <S, A, E> Store<S, A> start(Feature<S, A, E> feature, E environment) {
    return builder(feature, environment).start();
  }

  /** Starts a feature that has no environment. */
  public static <S, A> Store<S, A> start(Feature<S, A, Void> feature) {
    return builder(feature).start();
  }

  /** Configures a store for {@code feature} on {@code environment}. */
  public static <S, A, E> Builder<S, A> builder(Feature<S, A, E> feature, E environment) {
    if (feature.wiring.environmentType() != Void.class) {
      Objects.requireNonNull(environment, "the environment of '" + feature.name() + "' is null");
    }
    return new Builder<>(feature, environment);
  }

  /** Configures a store for a feature that has no environment. */
  public static <S, A> Builder<S, A> builder(Feature<S, A, Void> feature) {
    return new Builder<>(feature, null);
  }

  /** The current state. Handlers and effects must not call this: they are given their state. */
  public S state() {
    StoreWatcher.notice();
    return machine.state();
  }

  /**
   * Sends a public action. Without an executor it is handled before this returns, unless a step is
   * already running; then the thread that runs that step handles it next.
   *
   * @return false if the store is closed, and the action dropped
   * @throws IllegalArgumentException if the action is not a public one
   */
  public boolean dispatch(A action) {
    StoreWatcher.notice();
    return machine.dispatch(Objects.requireNonNull(action, "the action is null"));
  }

  /** Tells {@code listener} of each action from now on, after the action's effects have run. */
  public Subscription listen(Consumer<? super Change<S>> listener) {
    return machine.listen(Objects.requireNonNull(listener, "the listener is null"));
  }

  /**
   * The current state and each later one, until the store closes. A subscriber that has no demand
   * misses the states in between, and gets the latest when it next asks.
   */
  public Flow.Publisher<S> states() {
    StoreWatcher.notice();
    return machine.states();
  }

  /**
   * Refuses new inputs, handles those already accepted, cleans up every effect and ends every
   * subscription. It returns when that is done, doing the work on the calling thread if no step is
   * running. Called from within a step, it returns at once and the rest follows that step.
   */
  @Override
  public void close() {
    machine.close();
  }

  /** The options of a store. */
  public static final class Builder<S, A> {
    private final Wiring wiring;
    private final @Nullable Object environment;
    private final List<Consumer<? super Change<S>>> listeners = new ArrayList<>();
    private S initial;
    private @Nullable Executor executor;
    private @Nullable Scheduler clock;
    private @Nullable Consumer<? super Throwable> errorHandler;
    private @Nullable SavedState<S> resumed;
    private @Nullable Consumer<? super SavedState<S>> onSave;
    private InstantSource time = InstantSource.system();
    @Nullable Probe probe;

    private Builder(Feature<S, A, ?> feature, @Nullable Object environment) {
      this.wiring = feature.wiring;
      this.environment = environment;
      this.initial = feature.initial();
    }

    /** Starts in {@code state}, and runs its effects and timers. See also {@link #resuming}. */
    public Builder<S, A> startingIn(S state) {
      this.initial = Objects.requireNonNull(state, "the state is null");
      this.resumed = null;
      return this;
    }

    /**
     * Goes on from {@code saved}. The state's effects run again, then the unfinished commands, and
     * then the messages in flight are delivered. Timers keep their due times, and overdue ones fire
     * in order. Transition effects do not run again.
     */
    public Builder<S, A> resuming(SavedState<S> saved) {
      this.resumed = Objects.requireNonNull(saved, "the saved state is null");
      return this;
    }

    /**
     * Tells {@code saver} what to save, and waits for it: before the effects of a new store's first
     * state and of each transition, and when a command or timer has finished without one.
     *
     * <p>If it throws, the store closes in place of that transition, and drops the inputs that
     * wait. The error handler is told, and a new store can go on from what was last saved.
     */
    public Builder<S, A> onSave(Consumer<? super SavedState<S>> saver) {
      this.onSave = Objects.requireNonNull(saver, "the saver is null");
      return this;
    }

    /** Reads the time for the due times of saved timers. The default is the system's. */
    public Builder<S, A> time(InstantSource time) {
      this.time = Objects.requireNonNull(time, "the time is null");
      return this;
    }

    /**
     * Runs steps on {@code executor}. By default they run on the thread that brings the input.
     *
     * <p>If the executor rejects the store's task, the error handler is told, and the thread that
     * offered it runs the waiting steps. So it does for a {@code ThreadPoolExecutor} that is shut
     * down. A task that has not started may have been dropped, so another is offered with each of
     * the next 15 inputs, and from the thread of {@link Scheduler#system} after a second or two,
     * then at pauses that double up to 16 seconds. Spare tasks do nothing, and steps never overlap.
     */
    public Builder<S, A> executor(Executor executor) {
      this.executor = Objects.requireNonNull(executor, "the executor is null");
      return this;
    }

    /**
     * Runs timers on {@code clock}. The default is {@link Scheduler#system}, which also takes a
     * timer for which {@code clock} throws a {@code RejectedExecutionException}; the error handler
     * is told.
     */
    public Builder<S, A> clock(Scheduler clock) {
      this.clock = Objects.requireNonNull(clock, "the clock is null");
      return this;
    }

    /** Gives exceptions to {@code handler}. By default they go to the {@code System.Logger}. */
    public Builder<S, A> onError(Consumer<? super Throwable> handler) {
      this.errorHandler = Objects.requireNonNull(handler, "the error handler is null");
      return this;
    }

    /**
     * Adds a listener before the first step. In a plain feature it also sees what the initial
     * state's effects dispatch.
     */
    public Builder<S, A> listener(Consumer<? super Change<S>> listener) {
      listeners.add(Objects.requireNonNull(listener, "the listener is null"));
      return this;
    }

    /**
     * Opens the subscriptions, then enters the initial state.
     *
     * @throws IllegalStateException if the feature reads or sends to others, and so must run in a
     *     {@link Composition}
     * @throws IllegalArgumentException if it is to resume what this feature cannot have saved
     */
    public Store<S, A> start() {
      SavedData data = resumed == null ? null : resumed.dataFor(wiring);
      S state = data == null ? initial : new SavedState<S>(data).state();
      Consumer<? super SavedState<S>> listener = onSave == null ? saved -> {} : onSave;
      Saver saver =
          data == null && onSave == null
              ? null
              : new Saver(
                  wiring, state, data, time, saved -> listener.accept(new SavedState<>(saved)));
      StoreRuntime<S> machine =
          new StoreRuntime<>(
              wiring, environment, state, executor, clock, errorHandler, probe, saver);
      listeners.forEach(machine::listen);
      machine.start();
      return new Store<>(machine);
    }
  }
}
