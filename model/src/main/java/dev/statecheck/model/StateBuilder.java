package dev.statecheck.model;

import dev.statecheck.model.internal.Block;
import dev.statecheck.model.internal.Body;
import dev.statecheck.model.internal.Handler;
import dev.statecheck.model.internal.Kind;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Defines what one state, or base state, does.
 *
 * <p>The most specific handler wins: first by state, then by action.
 *
 * @param <S> the feature's state type
 * @param <T> the state being defined
 * @param <E> the environment
 */
public final class StateBuilder<S, T, E> {
  private final Block block;

  StateBuilder(Block block) {
    this.block = block;
  }

  /** On {@code action}, moves to {@code target}. */
  public StateBuilder<S, T, E> on(Class<?> action, S target) {
    return handle(Kind.of(action), Handler.always(target));
  }

  /** On {@code action}, asks {@code handler}, which must be pure. */
  public <X> StateBuilder<S, T, E> on(
      Class<X> action, BiFunction<? super T, ? super X, ? extends Next<? extends S>> handler) {
    return handle(Kind.of(action), Handler.of(handler));
  }

  /** On {@code action}, asks {@code handler}, which may read other features. */
  public <X> StateBuilder<S, T, E> on(
      Class<X> action, ReadingHandler<? super T, ? super X, S> handler) {
    return handle(Kind.of(action), Handler.reading(handler));
  }

  /** On this constant, moves to {@code target}. */
  public StateBuilder<S, T, E> on(Enum<?> action, S target) {
    return handle(Kind.ofConstant(action), Handler.always(target));
  }

  /** On this constant, asks {@code handler}, which must be pure. */
  public <X extends Enum<X>> StateBuilder<S, T, E> on(
      X action, BiFunction<? super T, ? super X, ? extends Next<? extends S>> handler) {
    return handle(Kind.ofConstant(action), Handler.of(handler));
  }

  /** On this constant, asks {@code handler}, which may read other features. */
  public <X extends Enum<X>> StateBuilder<S, T, E> on(
      X action, ReadingHandler<? super T, ? super X, S> handler) {
    return handle(Kind.ofConstant(action), Handler.reading(handler));
  }

  /** Says that these actions are meant to do nothing here. */
  public StateBuilder<S, T, E> ignore(Class<?>... actions) {
    Arrays.stream(actions).forEach(action -> handle(Kind.of(action), null));
    return this;
  }

  /** Says that these constants are meant to do nothing here. */
  public StateBuilder<S, T, E> ignore(Enum<?> first, Enum<?>... more) {
    Kind.ofConstants(first, more).forEach(action -> handle(action, null));
    return this;
  }

  /** Adds a shared group of handlers, effects and timers. */
  @SuppressWarnings("unchecked") // A builder only hands out T, so it can stand in for a supertype.
  public StateBuilder<S, T, E> include(Handlers<S, ? super T, E> group) {
    ((Handlers<S, T, E>) group).addTo(this);
    return this;
  }

  /** Runs {@code effect} when the state is entered. Moving within it does not run it again. */
  public StateBuilder<S, T, E> effect(Effect<? super T, ? super E> effect) {
    block.effect(Body.of(effect));
    return this;
  }

  /** Runs {@code effect} when the state is entered, with a scope that ends when it is left. */
  public StateBuilder<S, T, E> effect(Effect.Scoped<? super T, ? super E, StateScope> effect) {
    block.effect(Body.of(effect));
    return this;
  }

  /** Dispatches {@code action} once the state has lasted for {@code delay}. */
  public StateBuilder<S, T, E> after(Duration delay, Object action) {
    block.timer(delay, action);
    return this;
  }

  /** Restarts the effects and timers of this {@code in} block whenever {@code key} changes. */
  public StateBuilder<S, T, E> keyedBy(Function<? super T, ?> key) {
    block.keyedBy(erase(key));
    return this;
  }

  /**
   * Declares a field, of a sealed or enum type, as a nested state. Its variants must then be
   * reachable, and show in diagrams.
   */
  public <N> StateBuilder<S, T, E> nested(Class<N> type, Function<? super T, ? extends N> field) {
    block.nested(type, erase(field));
    return this;
  }

  /** Runs {@code effect} each time {@code action} leads from this state to {@code target}. */
  public <X, U extends S> StateBuilder<S, T, E> onTransition(
      Class<X> action,
      Class<U> target,
      Effect.Scoped<Transition<T, X, U>, ? super E, Scope> effect) {
    return transition(Kind.of(action), Kind.of(target), Body.of(effect));
  }

  /** A transition effect whose action is an enum constant. */
  public <X extends Enum<X>, U extends S> StateBuilder<S, T, E> onTransition(
      X action, Class<U> target, Effect.Scoped<Transition<T, X, U>, ? super E, Scope> effect) {
    return transition(Kind.ofConstant(action), Kind.of(target), Body.of(effect));
  }

  /** A transition effect whose target is an enum constant. */
  public <X, U extends Enum<U>> StateBuilder<S, T, E> onTransition(
      Class<X> action, U target, Effect.Scoped<Transition<T, X, U>, ? super E, Scope> effect) {
    return transition(Kind.of(action), Kind.ofConstant(target), Body.of(effect));
  }

  /** A transition effect whose action and target are enum constants. */
  public <X extends Enum<X>, U extends Enum<U>> StateBuilder<S, T, E> onTransition(
      X action, U target, Effect.Scoped<Transition<T, X, U>, ? super E, Scope> effect) {
    return transition(Kind.ofConstant(action), Kind.ofConstant(target), Body.of(effect));
  }

  private StateBuilder<S, T, E> transition(Kind action, Kind target, Body body) {
    block.onTransition(action, target, body);
    return this;
  }

  private StateBuilder<S, T, E> handle(Kind action, @Nullable Handler handler) {
    block.react(action, handler);
    return this;
  }

  @SuppressWarnings("unchecked") // The block is only ever given states of its own kind.
  private static Function<Object, ?> erase(Function<?, ?> function) {
    return (Function<Object, ?>) Objects.requireNonNull(function, "the function is null");
  }
}
