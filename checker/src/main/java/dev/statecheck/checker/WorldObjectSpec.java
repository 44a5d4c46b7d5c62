package dev.statecheck.checker;

import dev.statecheck.checker.internal.semantics.objects.FieldReader;
import dev.statecheck.checker.internal.semantics.objects.ObjectCalls;
import dev.statecheck.checker.internal.semantics.objects.ObjectFeature;
import dev.statecheck.checker.internal.semantics.objects.ObjectUnderTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * Describes a mutable object that is built on the stand-in environment: its collaborators,
 * executors and clock. Name the calls, then say how to read its state; that gives an ordinary
 * {@link Spec}, with all its settings for the environment.
 *
 * <pre>{@code
 * Spec.ofObject("search", World.class, world -> new Presenter(world.repository(), world.executor()))
 *     .call("type", List.of("cat", "dog"), Presenter::type)
 *     .readingFields()
 *     .settles("the spinner ends", presenter -> !presenter.is("loading"));
 * }</pre>
 *
 * @param <T> the object
 * @param <E> its environment
 */
public final class WorldObjectSpec<T, E> {
  /**
   * Makes an object from its environment.
   *
   * @param <E> the environment
   * @param <T> the object
   */
  @FunctionalInterface
  public interface Factory<E, T> {
    /** Makes a new object. */
    T make(E world) throws Exception;
  }

  private final String name;
  private final Class<E> world;
  private final ClassLoader loader;
  private final Factory<E, ? extends T> factory;
  private final ObjectCalls calls = new ObjectCalls();
  private final List<Class<? extends Throwable>> refusals = new ArrayList<>();

  /** {@code usersCode} is the factory as the user gave it. */
  WorldObjectSpec(String name, Class<E> world, Factory<E, ? extends T> factory, Object usersCode) {
    this.name = name;
    this.loader =
        Objects.requireNonNull(usersCode, "the factory is null").getClass().getClassLoader();
    this.world = Objects.requireNonNull(world, "the environment's class is null");
    this.factory = factory;
    if (world != Void.class && !world.isInterface()) {
      throw new SpecException(
          "The environment of '%s' is the class %s. Give an interface with a method for each collaborator."
              .formatted(name, world.getSimpleName()));
    }
  }

  /** Tries a method without arguments in every state. Traces show it as {@code name()}. */
  public WorldObjectSpec<T, E> call(String name, Operation<? super T> method) {
    calls.add(name, method);
    return this;
  }

  /** Tries a method in every state, with each of {@code values}. */
  public <A> WorldObjectSpec<T, E> call(
      String name, List<A> values, Operation.With<? super T, ? super A> method) {
    calls.add(name, values, method);
    return this;
  }

  /** Tries a method in every state, with each pair of values. */
  public <A, B> WorldObjectSpec<T, E> call(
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
  public <A> WorldObjectSpec<T, E> call(
      String name, Class<A> type, Operation.With<? super T, ? super A> method) {
    calls.add(name, type, method);
    return this;
  }

  /**
   * Instead of {@code call}, for an object that already has a type of actions, such as a state
   * machine's triggers: an enum, a record or a sealed interface of those.
   */
  public <A> WorldObjectSpec<T, E> actions(
      Class<A> type, Operation.With<? super T, ? super A> perform) {
    calls.actions(type, perform);
    return this;
  }

  /**
   * Says that this exception, or a subclass, means "refused here". A refusal must leave the state
   * as it was. Any other exception is a finding.
   */
  public WorldObjectSpec<T, E> refusedWith(Class<? extends Throwable> exception) {
    refusals.add(Objects.requireNonNull(exception, "the exception's class is null"));
    return this;
  }

  /** Takes the object's fields, private and inherited ones too, for its state. */
  public Spec<Fields<T>, E> readingFields() {
    return reading(List.of());
  }

  /** As {@link #readingFields}, without fields such as an id, a log or a time stamp. */
  public Spec<Fields<T>, E> readingFieldsExcept(String field, String... more) {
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
  public <S> Spec<S, E> observing(Class<S> stateType, Function<? super T, ? extends S> state) {
    Objects.requireNonNull(state, "the function is null");
    return new ObjectFeature(objectUnderTest(), (object, modelling) -> state.apply((T) object))
        .spec(stateType, world);
  }

  @SuppressWarnings("unchecked") // The reader's records implement Fields.
  private Spec<Fields<T>, E> reading(List<String> ignored) {
    ObjectUnderTest objectUnderTest = objectUnderTest();
    FieldReader reader =
        new FieldReader(objectUnderTest.sample(), ignored, objectUnderTest.hasWorld());
    ObjectFeature replays = new ObjectFeature(objectUnderTest, reader);
    reader.rebuildWith(replays::objectIn);
    return replays.spec((Class<Fields<T>>) reader.stateType(), world);
  }

  @SuppressWarnings("NullAway") // The environment is null only when its type is Void.
  private ObjectUnderTest objectUnderTest() {
    return new ObjectUnderTest(
        name,
        world,
        given -> factory.make(world.cast(given)),
        calls.close(name),
        List.copyOf(refusals),
        loader);
  }
}
