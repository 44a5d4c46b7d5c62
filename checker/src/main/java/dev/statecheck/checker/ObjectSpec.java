package dev.statecheck.checker;

import dev.statecheck.checker.internal.semantics.objects.FieldReader;
import dev.statecheck.checker.internal.semantics.objects.ObjectCalls;
import dev.statecheck.checker.internal.semantics.objects.ObjectFeature;
import dev.statecheck.checker.internal.semantics.objects.ObjectUnderTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
  private final String name;
  private final Callable<? extends T> factory;
  private final ObjectCalls calls = new ObjectCalls();
  private final List<Class<? extends Throwable>> refusals = new ArrayList<>();

  ObjectSpec(String name, Callable<? extends T> factory) {
    this.name = name;
    this.factory = Objects.requireNonNull(factory, "the factory is null");
  }

  /** Tries a method without arguments in every state. Traces show it as {@code name()}. */
  public ObjectSpec<T> call(String name, Operation<? super T> method) {
    calls.add(name, method);
    return this;
  }

  /** Tries a method in every state, with each of {@code values}. */
  public <A> ObjectSpec<T> call(
      String name, List<A> values, Operation.With<? super T, ? super A> method) {
    calls.add(name, values, method);
    return this;
  }

  /** Tries a method in every state, with each pair of values. */
  public <A, B> ObjectSpec<T> call(
      String name,
      List<A> firsts,
      List<B> seconds,
      Operation.WithTwo<? super T, ? super A, ? super B> method) {
    calls.add(name, firsts, seconds, method);
    return this;
  }

  /**
   * Tries a method in every state, with each value of {@code type}: derived, or given by {@link
   * Spec#values}. For many arguments, let {@code type} be a record of them.
   */
  public <A> ObjectSpec<T> call(
      String name, Class<A> type, Operation.With<? super T, ? super A> method) {
    calls.add(name, type, method);
    return this;
  }

  /**
   * Instead of {@code call}, for an object that already has a type of actions, such as a state
   * machine's triggers: an enum, a record or a sealed interface of those.
   */
  public <A> ObjectSpec<T> actions(Class<A> type, Operation.With<? super T, ? super A> perform) {
    calls.actions(type, perform);
    return this;
  }

  /**
   * Says that this exception, or a subclass, means "refused here". A refusal must leave the state
   * as it was. Any other exception is a finding.
   */
  public ObjectSpec<T> refusedWith(Class<? extends Throwable> exception) {
    refusals.add(Objects.requireNonNull(exception, "the exception's class is null"));
    return this;
  }

  /** Takes the object's fields, private and inherited ones too, for its state. */
  public Spec<Fields<T>, Void> readingFields() {
    return reading(List.of());
  }

  /** As {@link #readingFields}, without fields such as an id, a log or a time stamp. */
  public Spec<Fields<T>, Void> readingFieldsExcept(String field, String... more) {
    List<String> ignored = new ArrayList<>(List.of(more));
    ignored.add(field);
    return reading(ignored);
  }

  /**
   * Takes what {@code state} gives for the object's state. It must not change the object.
   *
   * @param stateType an enum, a record or a sealed interface of those
   */
  @SuppressWarnings("unchecked") // It is only given what the factory makes.
  public <S> Spec<S, Void> observing(Class<S> stateType, Function<? super T, ? extends S> state) {
    Objects.requireNonNull(state, "the function is null");
    return new ObjectFeature(objectUnderTest(), object -> state.apply((T) object), List::of)
        .spec(stateType);
  }

  @SuppressWarnings("unchecked") // The reader's records implement Fields.
  private Spec<Fields<T>, Void> reading(List<String> ignored) {
    ObjectUnderTest objectUnderTest = objectUnderTest();
    FieldReader reader = new FieldReader(objectUnderTest.fresh(), ignored);
    ObjectFeature replays = new ObjectFeature(objectUnderTest, reader::read, reader::notes);
    reader.rebuildWith(replays::objectIn);
    return replays.spec((Class<Fields<T>>) reader.stateType());
  }

  private ObjectUnderTest objectUnderTest() {
    return new ObjectUnderTest(name, factory, calls.close(name), List.copyOf(refusals));
  }
}
