package dev.statecheck.checker;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;

/**
 * Describes a mutable object, which the checker explores by replaying calls on fresh instances.
 * Name the calls, then say how to read its state; that gives an ordinary {@link Spec}.
 *
 * <pre>{@code
 * Spec.ofObject("pizza", Pizza::new)
 *     .call("bake", Pizza::bake)
 *     .call("add", List.of("ham", "egg"), Pizza::add)
 *     .refusedWith(IllegalStateException.class)
 *     .readingFields()
 *     .invariant("not raw once baked", pizza -> !(pizza.is("raw") && pizza.is("baked")));
 * }</pre>
 *
 * @param <T> the object
 */
public final class ObjectSpec<T> {
  private final WorldObjectSpec<T, Void> spec;

  ObjectSpec(String name, Callable<? extends T> factory) {
    this.spec = new WorldObjectSpec<>(name, Void.class, none -> factory.call(), factory);
  }

  /** Tries a method without arguments in every state. Traces show it as {@code name()}. */
  public ObjectSpec<T> call(String name, Operation<? super T> method) {
    spec.call(name, method);
    return this;
  }

  /** Tries a method in every state, with each of {@code values}. */
  public <A> ObjectSpec<T> call(
      String name, List<A> values, Operation.With<? super T, ? super A> method) {
    spec.call(name, values, method);
    return this;
  }

  /** Tries a method in every state, with each pair of values. */
  public <A, B> ObjectSpec<T> call(
      String name,
      List<A> firsts,
      List<B> seconds,
      Operation.WithTwo<? super T, ? super A, ? super B> method) {
    spec.call(name, firsts, seconds, method);
    return this;
  }

  /**
   * Tries a method in every state, with each value of {@code type}: derived, or given by {@link
   * Spec#values}. For many arguments, let {@code type} be a record of them.
   */
  public <A> ObjectSpec<T> call(
      String name, Class<A> type, Operation.With<? super T, ? super A> method) {
    spec.call(name, type, method);
    return this;
  }

  /**
   * Instead of {@code call}, for an object that already has a type of actions, such as a state
   * machine's triggers: an enum, a record or a sealed interface of those.
   */
  public <A> ObjectSpec<T> actions(Class<A> type, Operation.With<? super T, ? super A> perform) {
    spec.actions(type, perform);
    return this;
  }

  /**
   * Says that this exception, or a subclass, means "refused here". A refusal must leave the state
   * as it was. Any other exception is a finding.
   */
  public ObjectSpec<T> refusedWith(Class<? extends Throwable> exception) {
    spec.refusedWith(exception);
    return this;
  }

  /** Takes the object's fields, private and inherited ones too, for its state. */
  public Spec<Fields<T>, Void> readingFields() {
    return spec.readingFields();
  }

  /** As {@link #readingFields}, without fields such as an id, a log or a time stamp. */
  public Spec<Fields<T>, Void> readingFieldsExcept(String field, String... more) {
    return spec.readingFieldsExcept(field, more);
  }

  /**
   * Takes what {@code state} gives for the object's state. It must not change the object.
   *
   * @param stateType an enum, a record or a sealed interface of those
   */
  public <S> Spec<S, Void> observing(Class<S> stateType, Function<? super T, ? extends S> state) {
    return spec.observing(stateType, state);
  }
}
