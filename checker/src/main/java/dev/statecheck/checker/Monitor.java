package dev.statecheck.checker;

import dev.statecheck.checker.internal.spec.Liveness;
import dev.statecheck.checker.internal.spec.MonitorModel;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.model.internal.Kind;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A value that only the spec has, to say something about what has happened so far. See {@link
 * Spec#monitor}.
 *
 * <p>Each update returns the next value, and must not change the one that it is given. Updates run
 * in the order in which things happen within a step, and for one thing in the order given here.
 *
 * @param <V> the monitor's values, which are compared by their contents, as states are
 * @param <S> the feature's states
 * @param <E> its environment
 */
public final class Monitor<V, S, E> {
  /**
   * An update that needs both a call and its result.
   *
   * @param <V> the monitor's values
   */
  @FunctionalInterface
  public interface AnswerUpdate<V> {
    /** The monitor's next value. */
    V apply(V value, Call call, @Nullable Object result);
  }

  private final SpecModel spec;
  private final MonitorModel model;

  Monitor(SpecModel spec, MonitorModel model) {
    this.spec = spec;
    this.model = model;
  }

  /**
   * Updates the value whenever such an action, event or message reaches a feature, whether it is
   * handled or not. An event that several features share counts once.
   */
  public <A> Monitor<V, S, E> onAction(
      Class<A> action, BiFunction<? super V, ? super A, ? extends V> next) {
    model.onAction(spec.action(Kind.of(action), "onAction"), next);
    return this;
  }

  /** As {@link #onAction(Class, BiFunction)}, for one constant. */
  public <A extends Enum<A>> Monitor<V, S, E> onAction(
      A action, BiFunction<? super V, ? super A, ? extends V> next) {
    model.onAction(spec.action(Kind.ofConstant(action), "onAction"), next);
    return this;
  }

  /** Updates the value at each call of {@code method}, however the call ends. */
  public Monitor<V, S, E> onCall(Calling<E> method, BiFunction<? super V, Call, ? extends V> next) {
    model.onCall(spec.select(method), next);
    return this;
  }

  /**
   * Updates the value with each successful result of {@code method}: what it returns, or what its
   * stage completes with, even if nothing waits for that any more. For the replies to a void
   * method, use {@link #onAction(Class, BiFunction)}.
   */
  public Monitor<V, S, E> onAnswer(
      Calling<E> method, BiFunction<? super V, @Nullable Object, ? extends V> next) {
    Objects.requireNonNull(next, "the update is null");
    return onAnswer(method, (value, call, result) -> next.apply(value, result));
  }

  /** As {@link #onAnswer(Calling, BiFunction)}, with the call that is answered. */
  public Monitor<V, S, E> onAnswer(Calling<E> method, AnswerUpdate<V> next) {
    model.onAnswer(spec.select(method), next);
    return this;
  }

  /**
   * Requires {@code holds} of the value and the state after each step, the start included. The
   * monitor is not followed past a step that breaks this, nor as the store closes.
   */
  public Monitor<V, S, E> always(BiPredicate<? super V, ? super S> holds) {
    model.always(holds);
    return this;
  }

  /** As {@link Spec#settles}, for a condition on the value and the state. */
  public Monitor<V, S, E> settles(BiPredicate<? super V, ? super S> condition) {
    spec.liveness(new Liveness.MonitorSettles(model, model.condition(condition)));
    return this;
  }
}
