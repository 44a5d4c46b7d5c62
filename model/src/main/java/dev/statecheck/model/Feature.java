package dev.statecheck.model;

import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.ActionRole;
import dev.statecheck.model.internal.Body;
import dev.statecheck.model.internal.DataStep;
import dev.statecheck.model.internal.Declarations;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Kinds;
import dev.statecheck.model.internal.SavedData;
import dev.statecheck.model.internal.Source;
import dev.statecheck.model.internal.Wiring;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * Explicit states, the actions that each accepts, and effects behind an environment interface. A
 * feature is immutable: a {@link Store} runs it, and the checker explores it.
 *
 * @param <S> the states: a sealed interface of records, an enum, or one record
 * @param <A> the public actions, shaped likewise
 * @param <E> the environment interface, or {@code Void}
 */
@SuppressWarnings("UnusedTypeParameter") // A types the store and the spec.
public final class Feature<S, A, E> {
  static {
    Access.install(new Bridge());
  }

  final Wiring wiring;
  private final Class<S> stateType;

  Feature(Wiring wiring, Class<S> stateType) {
    this.wiring = wiring;
    this.stateType = stateType;
  }

  /** Starts a feature whose effects use {@code environmentType}, which must be an interface. */
  public static <S, A, E> Builder<S, A, E> builder(
      String name, Class<S> stateType, Class<A> actionType, Class<E> environmentType) {
    Kinds.requireClosed(stateType, "the states of '" + name + "'");
    Kinds.requireClosed(actionType, "the actions of '" + name + "'");
    return new Builder<>(name, stateType, actionType, environmentType);
  }

  /** Starts a feature with no environment. */
  public static <S, A> Builder<S, A, Void> builder(
      String name, Class<S> stateType, Class<A> actionType) {
    return builder(name, stateType, actionType, Void.class);
  }

  /** The name given to the builder. */
  public String name() {
    return wiring.name();
  }

  /** The state that a store starts in, unless it is given another. */
  public S initial() {
    return stateType.cast(wiring.stateFrom(wiring.initialStates()));
  }

  /**
   * Enters {@code state} as a store would, but only as data. Like {@link #step}, it runs no effect.
   */
  public StepResult<S, E> firstStep(S state, Instant now) {
    Objects.requireNonNull(state, "the state is null");
    return new StepResult<>(DataStep.first(wiring, state, now));
  }

  /**
   * Takes one step as data. It calls handlers but runs no effect, so it is safe to call in a
   * transaction that may be rolled back or tried again. What a handler throws is thrown from here.
   *
   * @param input a public action, an event, or a {@link Work.Answer}. An answer changes nothing if
   *     its state has been left since, or another run has finished its command
   * @param now when the step's timers start
   * @throws IllegalArgumentException if the input is none of those
   */
  public StepResult<S, E> step(SavedState<S> saved, Object input, Instant now) {
    Objects.requireNonNull(input, "the input is null");
    DataStep step = new DataStep(saved.dataFor(wiring), now);
    return new StepResult<>(
        input instanceof Work.Answer answer ? step.take(answer.output) : step.take(input));
  }

  /**
   * Takes the {@link #step} of the earliest timer, if that is due at {@code now}. Otherwise nothing
   * changes, so a poller that comes late or twice does no harm.
   */
  public StepResult<S, E> fireTimer(SavedState<S> saved, Instant now) {
    return new StepResult<>(new DataStep(saved.dataFor(wiring), now).fire());
  }

  /** What to run again after a restart, in order: the state's effects and unfinished commands. */
  public List<Work<E>> unfinishedWork(SavedState<S> saved) {
    SavedData data = saved.dataFor(wiring);
    return Work.of(data, data.unfinished());
  }

  @Override
  public String toString() {
    return "Feature " + name();
  }

  /**
   * Collects a feature's definition. Wherever it takes the class of a state, action or command, an
   * enum constant works too.
   */
  public static final class Builder<S, A, E> {
    final Declarations declared;
    private final Class<S> stateType;

    Builder(String name, Class<S> stateType, Class<A> actionType, Class<E> environmentType) {
      this.declared = new Declarations(name, stateType, actionType, environmentType);
      this.stateType = stateType;
    }

    /** Sets the initial state. Required. */
    public Builder<S, A, E> initial(S state) {
      declared.initial(state);
      return this;
    }

    /** Declares actions that only the feature's own effects and timers dispatch. */
    public Builder<S, A, E> privateActions(Class<?>... types) {
      Arrays.stream(types).forEach(type -> declared.actions(Kind.of(type), ActionRole.PRIVATE));
      return this;
    }

    /** Declares single enum constants as private actions. */
    public Builder<S, A, E> privateActions(Enum<?> first, Enum<?>... more) {
      Kind.ofConstants(first, more).forEach(kind -> declared.actions(kind, ActionRole.PRIVATE));
      return this;
    }

    /** Declares events, which arrive from {@code source} for as long as the feature runs. */
    public <V> Builder<S, A, E> subscribe(
        Class<V> eventType, Function<? super E, ? extends Events<? extends V>> source) {
      declared.subscribe(Source.of(eventType, source));
      return this;
    }

    /**
     * Declares actions that arrive from a {@link Composition}: from another feature, or as an event
     * that features share.
     */
    public Builder<S, A, E> receives(Class<?>... types) {
      Arrays.stream(types).forEach(type -> declared.actions(Kind.of(type), ActionRole.MESSAGE));
      return this;
    }

    /** Declares single enum constants as actions that arrive from a {@link Composition}. */
    public Builder<S, A, E> receives(Enum<?> first, Enum<?>... more) {
      Kind.ofConstants(first, more).forEach(kind -> declared.actions(kind, ActionRole.MESSAGE));
      return this;
    }

    /** Declares the actions that handlers send to {@code peer} with {@link Peer#send}. */
    public Builder<S, A, E> sends(Peer<?, ?> peer, Class<?>... types) {
      Arrays.stream(types).forEach(type -> declared.sends(peer.address, Kind.of(type)));
      return this;
    }

    /** Declares single enum constants that handlers send to {@code peer}. */
    public Builder<S, A, E> sends(Peer<?, ?> peer, Enum<?> first, Enum<?>... more) {
      Kind.ofConstants(first, more).forEach(kind -> declared.sends(peer.address, kind));
      return this;
    }

    /** Declares a feature whose state a {@link ReadingHandler} reads. */
    public Builder<S, A, E> reads(Peer<?, ?> peer) {
      declared.reads(peer.address);
      return this;
    }

    /** Defines a state, or a base state: a sealed sub-interface whose members all get this. */
    public <T extends S> Builder<S, A, E> in(Class<T> state, Handlers<S, ? super T, E> handlers) {
      new StateBuilder<S, T, E>(declared.block(Kind.of(state))).include(handlers);
      return this;
    }

    /** Defines a state that is an enum constant, or a Kotlin object. */
    public Builder<S, A, E> in(S constant, Handlers<S, ? super S, E> handlers) {
      new StateBuilder<S, S, E>(declared.block(Kind.ofConstant(constant))).include(handlers);
      return this;
    }

    /** Runs {@code effect} each time a handler returns such a command. */
    public <C extends Command> Builder<S, A, E> onCommand(
        Class<C> command, Effect<? super C, ? super E> effect) {
      declared.onCommand(Kind.of(command), Body.of(effect));
      return this;
    }

    /** Runs {@code effect}, with a scope, each time a handler returns such a command. */
    public <C extends Command> Builder<S, A, E> onCommand(
        Class<C> command, Effect.Scoped<? super C, ? super E, Scope> effect) {
      declared.onCommand(Kind.of(command), Body.of(effect));
      return this;
    }

    /** Runs {@code effect} each time a handler returns this constant. */
    public <C extends Enum<C> & Command> Builder<S, A, E> onCommand(
        C command, Effect<? super C, ? super E> effect) {
      declared.onCommand(Kind.ofConstant(command), Body.of(effect));
      return this;
    }

    /** Runs {@code effect}, with a scope, each time a handler returns this constant. */
    public <C extends Enum<C> & Command> Builder<S, A, E> onCommand(
        C command, Effect.Scoped<? super C, ? super E, Scope> effect) {
      declared.onCommand(Kind.ofConstant(command), Body.of(effect));
      return this;
    }

    /** Says that these actions are meant to do nothing in states that have no handler for them. */
    public Builder<S, A, E> ignoreUnhandled(Class<?>... types) {
      Arrays.stream(types).forEach(type -> declared.ignoreUnhandled(Kind.of(type)));
      return this;
    }

    /** As {@link #ignoreUnhandled(Class[])}, for single enum constants. */
    public Builder<S, A, E> ignoreUnhandled(Enum<?> first, Enum<?>... more) {
      Kind.ofConstants(first, more).forEach(declared::ignoreUnhandled);
      return this;
    }

    /**
     * Finishes the feature.
     *
     * @throws IllegalStateException if there is no initial state, a handler or timer is for an
     *     undeclared action, or two handlers are equally specific
     */
    public Feature<S, A, E> build() {
      return new Feature<>(Wiring.of(new Definition(declared)), stateType);
    }
  }
}
