package dev.statecheck.model;

import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Declarations;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Parent;
import dev.statecheck.model.internal.Source;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Builds one feature out of several. The result runs in a {@link Store} and is verified like any
 * other: its state is a {@link Snapshot}, and its actions are {@link Addressed}.
 *
 * <p>One step: the feature that gets the input runs its queue dry; its children stop and start;
 * then the messages that were sent are delivered first in, first out, each in the same way.
 * Features start, and receive a message or event meant for several, in the order in which they were
 * added, and stop in the reverse order.
 *
 * @param <E> the environment of the whole
 */
public final class Composition<E> {
  private final String name;
  private final Class<E> environmentType;
  private final Location location = Location.ofCaller();
  private final List<Instance> instances = new ArrayList<>();
  private final List<Source> shared = new ArrayList<>();

  private Composition(String name, Class<E> environmentType) {
    Declarations.requireNameAndEnvironment(name, environmentType);
    this.name = name;
    this.environmentType = environmentType;
  }

  /** Starts a composition whose features get their environments from {@code environmentType}. */
  public static <E> Composition<E> builder(String name, Class<E> environmentType) {
    return new Composition<>(name, environmentType);
  }

  /** Starts a composition of features that have no environment. */
  public static Composition<Void> builder(String name) {
    return new Composition<>(name, Void.class);
  }

  /** Adds a feature that has no environment. */
  public Composition<E> add(Feature<?, ?, Void> feature) {
    return addInstance(feature, Address.ALL, Instance.NO_ENVIRONMENT, feature.initial(), null);
  }

  /** Adds a feature, and says where its environment is. */
  public <F> Composition<E> add(
      Feature<?, ?, F> feature, Function<? super E, ? extends F> environment) {
    return addInstance(feature, Address.ALL, erase(environment), feature.initial(), null);
  }

  /** Adds {@code count} identical instances of a feature that has no environment. */
  public Composition<E> addInstances(Feature<?, ?, Void> feature, int count) {
    return addEach(feature, count, index -> Instance.NO_ENVIRONMENT, index -> feature.initial());
  }

  /** Adds instances that have no environment, each with its own initial state. */
  public <S> Composition<E> addInstances(
      Feature<S, ?, Void> feature, int count, IntFunction<? extends S> initial) {
    return addEach(feature, count, index -> Instance.NO_ENVIRONMENT, initial);
  }

  /** Adds instances, each with its own environment and initial state. */
  public <S, F> Composition<E> addInstances(
      Feature<S, ?, F> feature,
      int count,
      BiFunction<? super E, Integer, ? extends F> environment,
      IntFunction<? extends S> initial) {
    return addEach(
        feature, count, index -> erase(whole -> environment.apply(whole, index)), initial);
  }

  /**
   * Adds a feature that runs only while {@code parent}, added before it, is in {@code parentState}.
   * It starts in the state that {@code initial} makes of the parent's, and starts afresh whenever
   * that would come out differently.
   */
  public <S, F, P, T extends P> Composition<E> addChild(
      Feature<S, ?, F> feature,
      Function<? super E, ? extends F> environment,
      Peer<P, ?> parent,
      Class<T> parentState,
      Function<? super T, ? extends S> initial) {
    Parent link =
        parent(
            feature, parent, Kind.of(parentState), from -> initial.apply(parentState.cast(from)));
    return addInstance(feature, Address.ALL, erase(environment), feature.initial(), link);
  }

  /** Adds a child of a parent state that is an enum constant. It starts in its initial state. */
  public <F, P> Composition<E> addChild(
      Feature<?, ?, F> feature,
      Function<? super E, ? extends F> environment,
      Peer<P, ?> parent,
      P parentState) {
    Parent link = parent(feature, parent, Kind.ofConstant(parentState), from -> feature.initial());
    return addInstance(feature, Address.ALL, erase(environment), feature.initial(), link);
  }

  /** Adds a child that has no environment. */
  public <S, P, T extends P> Composition<E> addChild(
      Feature<S, ?, Void> feature,
      Peer<P, ?> parent,
      Class<T> parentState,
      Function<? super T, ? extends S> initial) {
    return addChild(feature, Composition::noEnvironment, parent, parentState, initial);
  }

  /** Adds a child that has no environment, of a parent state that is an enum constant. */
  public <P> Composition<E> addChild(
      Feature<?, ?, Void> feature, Peer<P, ?> parent, P parentState) {
    return addChild(feature, Composition::noEnvironment, parent, parentState);
  }

  /** Subscribes once, and gives each event to every running feature that {@code receives} it. */
  public <V> Composition<E> subscribe(
      Class<V> eventType, Function<? super E, ? extends Events<? extends V>> source) {
    shared.add(Source.of(eventType, source));
    return this;
  }

  /**
   * Finishes the composition.
   *
   * @throws IllegalStateException naming the features, if one is missing or there twice, is sent
   *     what it does not receive, or is in a cycle of reads
   */
  public Feature<Snapshot, Addressed, E> build() {
    return new Feature<>(
        Wiring.compose(name, environmentType, location, instances, shared), Snapshot.class);
  }

  @SuppressWarnings({"NullAway", "UnusedVariable"}) // Null is the only Void.
  private static Void noEnvironment(@Nullable Object whole) {
    return null;
  }

  private Composition<E> addEach(
      Feature<?, ?, ?> feature,
      int count,
      IntFunction<Function<@Nullable Object, @Nullable Object>> environment,
      IntFunction<?> initial) {
    if (count < 1) {
      throw new IllegalArgumentException(
          "'%s' needs at least one instance of '%s', not %d."
              .formatted(name, feature.name(), count));
    }
    for (int index = 0; index < count; index++) {
      Object state = Objects.requireNonNull(initial.apply(index), "an initial state is null");
      addInstance(feature, index, environment.apply(index), state, null);
    }
    return this;
  }

  private Composition<E> addInstance(
      Feature<?, ?, ?> feature,
      int number,
      Function<@Nullable Object, @Nullable Object> environment,
      Object initial,
      @Nullable Parent parent) {
    if (feature.wiring.composed()) {
      throw new IllegalArgumentException(
          "'%s' is a composition itself. Add its features to '%s' one by one."
              .formatted(feature.name(), name));
    }
    Definition definition = feature.wiring.instances().get(0).definition();
    instances.add(new Instance(instances.size(), number, definition, environment, initial, parent));
    return this;
  }

  private Parent parent(
      Feature<?, ?, ?> child, Peer<?, ?> parent, Kind state, Function<Object, Object> initial) {
    List<Instance> found =
        instances.stream().filter(instance -> instance.answersTo(parent.address)).toList();
    if (found.size() != 1) {
      throw new IllegalStateException(
          found.isEmpty()
              ? "'%s' is a child of '%s', which is not in '%s' yet. Add the parent first."
                  .formatted(child.name(), parent, name)
              : "'%s' is a child of '%s', which has several instances. Name one with instance(index)."
                  .formatted(child.name(), parent));
    }
    return new Parent(found.get(0).index(), parent.address, state, initial, Location.ofCaller());
  }

  @SuppressWarnings("unchecked") // The store is only ever given an E.
  private Function<@Nullable Object, @Nullable Object> erase(Function<? super E, ?> environment) {
    return (Function<@Nullable Object, @Nullable Object>) environment;
  }
}
