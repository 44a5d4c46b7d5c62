package dev.statecheck.checker;

import dev.statecheck.checker.internal.semantics.objects.FieldReader;
import dev.statecheck.checker.internal.semantics.objects.FieldSelection;
import dev.statecheck.checker.internal.semantics.objects.ObjectCalls;
import dev.statecheck.checker.internal.semantics.objects.ObjectFeature;
import dev.statecheck.checker.internal.semantics.objects.ObjectUnderTest;
import dev.statecheck.checker.internal.semantics.objects.ObservingReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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
  private final FieldSelection fields = new FieldSelection();
  private @Nullable Callable<?> reference;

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

  /** As {@code call}, and its result must equal that of the {@link #reference}. */
  public WorldObjectSpec<T, E> compare(String name, Query<? super T> method) {
    calls.addCompared(name, method);
    return this;
  }

  /** As {@code call}, and each result must equal that of the {@link #reference}. */
  public <A> WorldObjectSpec<T, E> compare(
      String name, List<A> values, Query.With<? super T, ? super A> method) {
    calls.addCompared(name, values, method);
    return this;
  }

  /** As {@code call}, and each result must equal that of the {@link #reference}. */
  public <A, B> WorldObjectSpec<T, E> compare(
      String name,
      List<A> firsts,
      List<B> seconds,
      Query.WithTwo<? super T, ? super A, ? super B> method) {
    calls.addCompared(name, firsts, seconds, method);
    return this;
  }

  /**
   * Makes every call on a second object too, which is known to be right. What one refuses, the
   * other must refuse, and {@code compare} names the calls whose results must be equal.
   */
  public WorldObjectSpec<T, E> reference(Callable<? extends T> factory) {
    if (reference != null) {
      throw new SpecException("reference(…) is given twice. Write a spec for each reference.");
    }
    reference = Objects.requireNonNull(factory, "the reference's factory is null");
    return this;
  }

  /**
   * Makes the call named last only when {@code condition} holds of the object, which it must not
   * change. Elsewhere the call counts as refused.
   */
  public WorldObjectSpec<T, E> onlyWhen(Predicate<? super T> condition) {
    calls.onlyWhen(condition);
    return this;
  }

  /**
   * As {@link #onlyWhen(Predicate)}, and the condition also gets the first argument of that type.
   * After {@link #actions}, it is for the actions of that type.
   */
  public <A> WorldObjectSpec<T, E> onlyWhen(
      Class<A> argument, BiPredicate<? super T, ? super A> condition) {
    calls.onlyWhen(argument, condition);
    return this;
  }

  /**
   * Lets {@link #readingFields} follow fields into the classes of a package and of those below it,
   * whichever jar they are in.
   */
  public WorldObjectSpec<T, E> readingInto(String packageName) {
    fields.enter(packageName);
    return this;
  }

  /**
   * Leaves out every field, at any depth, that is declared with one of these types or a subtype.
   */
  public WorldObjectSpec<T, E> ignoring(Class<?> type, Class<?>... more) {
    fields.ignore(type);
    List.of(more).forEach(fields::ignore);
    return this;
  }

  /**
   * Leaves out every field, at any depth, whose name fits a pattern such as {@code "*Count"} or
   * {@code "Entry.created"}.
   */
  public WorldObjectSpec<T, E> ignoring(String pattern, String... more) {
    fields.ignore(pattern);
    List.of(more).forEach(fields::ignore);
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
    if (fields.entersPackages()) {
      throw new SpecException(
          "'%s' has .readingInto(…), which .observing(…) makes no use of. Remove it, or use .readingFields()."
              .formatted(name));
    }
    return new ObjectFeature(
            objectUnderTest(),
            new ObservingReader(object -> state.apply((T) object), fields.copy()))
        .spec(stateType, world);
  }

  @SuppressWarnings("unchecked") // The reader's records implement Fields.
  private Spec<Fields<T>, E> reading(List<String> ignored) {
    ObjectUnderTest objectUnderTest = objectUnderTest();
    FieldReader reader =
        objectUnderTest.withSample(
            (object, second) ->
                new FieldReader(
                    object, second, ignored, fields.copy(), objectUnderTest.hasWorld()));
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
        calls.close(name, reference != null),
        reference,
        List.copyOf(refusals),
        loader);
  }
}
