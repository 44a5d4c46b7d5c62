package dev.statecheck.checker;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;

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

  /** As {@code call}, and its result must equal that of the {@link #reference}. */
  public ObjectSpec<T> compare(String name, Query<? super T> method) {
    spec.compare(name, method);
    return this;
  }

  /** As {@code call}, and each result must equal that of the {@link #reference}. */
  public <A> ObjectSpec<T> compare(
      String name, List<A> values, Query.With<? super T, ? super A> method) {
    spec.compare(name, values, method);
    return this;
  }

  /** As {@code call}, and each result must equal that of the {@link #reference}. */
  public <A, B> ObjectSpec<T> compare(
      String name,
      List<A> firsts,
      List<B> seconds,
      Query.WithTwo<? super T, ? super A, ? super B> method) {
    spec.compare(name, firsts, seconds, method);
    return this;
  }

  /**
   * Makes every call on a second object too, which is known to be right. What one refuses, the
   * other must refuse, and {@code compare} names the calls whose results must be equal.
   */
  public ObjectSpec<T> reference(Callable<? extends T> factory) {
    spec.reference(factory);
    return this;
  }

  /**
   * Makes the call named last only when {@code condition} holds of the object, which it must not
   * change. Elsewhere the call counts as refused.
   */
  public ObjectSpec<T> onlyWhen(Predicate<? super T> condition) {
    spec.onlyWhen(condition);
    return this;
  }

  /**
   * As {@link #onlyWhen(Predicate)}, and the condition also gets the first argument of that type.
   * After {@link #actions}, it is for the actions of that type.
   */
  public <A> ObjectSpec<T> onlyWhen(
      Class<A> argument, BiPredicate<? super T, ? super A> condition) {
    spec.onlyWhen(argument, condition);
    return this;
  }

  /**
   * Lets {@link #readingFields} follow fields into the classes of a package and of those below it,
   * whichever jar they are in.
   */
  public ObjectSpec<T> readingInto(String packageName) {
    spec.readingInto(packageName);
    return this;
  }

  /**
   * Leaves out every field, at any depth, that is declared with one of these types or a subtype.
   */
  public ObjectSpec<T> ignoring(Class<?> type, Class<?>... more) {
    spec.ignoring(type, more);
    return this;
  }

  /**
   * Leaves out every field, at any depth, whose name fits a pattern such as {@code "*Count"} or
   * {@code "Entry.created"}.
   */
  public ObjectSpec<T> ignoring(String pattern, String... more) {
    spec.ignoring(pattern, more);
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
