package dev.statecheck.model.internal;

import dev.statecheck.model.Addressed;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Snapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The instances of a {@link Feature}: one for a plain feature, any number for a composition. */
public final class Wiring {
  private final String name;
  private final Class<?> environmentType;
  private final Location location;
  private final boolean composed;
  private final List<Instance> instances;
  private final List<Source> shared;
  private final Map<String, int[]> byName = new HashMap<>();
  private final int[][] children;

  private Wiring(
      String name,
      Class<?> environmentType,
      Location location,
      boolean composed,
      List<Instance> instances,
      List<Source> shared) {
    this.name = name;
    this.environmentType = environmentType;
    this.location = location;
    this.composed = composed;
    this.instances = List.copyOf(instances);
    this.shared = List.copyOf(shared);
    this.children = new int[instances.size()][];
    for (Instance instance : instances) {
      byName.computeIfAbsent(instance.name(), own -> indexes(instances, p -> p.name().equals(own)));
      children[instance.index()] =
          indexes(instances, p -> p.parent() != null && p.parent().instance() == instance.index());
    }
  }

  private static int[] indexes(List<Instance> instances, Predicate<Instance> wanted) {
    return instances.stream().filter(wanted).mapToInt(Instance::index).toArray();
  }

  public static Wiring of(Definition feature) {
    Instance only = new Instance(0, Address.ALL, feature, whole -> whole, feature.initial(), null);
    return new Wiring(
        feature.name(),
        feature.environmentType(),
        feature.location(),
        false,
        List.of(only),
        List.of());
  }

  public static Wiring compose(
      String name,
      Class<?> environmentType,
      Location location,
      List<Instance> instances,
      List<Source> shared) {
    Wiring wiring = new Wiring(name, environmentType, location, true, instances, shared);
    new WiringCheck(wiring).run();
    return wiring;
  }

  public String name() {
    return name;
  }

  public Class<?> environmentType() {
    return environmentType;
  }

  public Location location() {
    return location;
  }

  public boolean composed() {
    return composed;
  }

  public List<Instance> instances() {
    return instances;
  }

  /** The subscriptions of the composition itself. */
  public List<Source> shared() {
    return shared;
  }

  int[] childrenOf(int instance) {
    return children[instance];
  }

  /** The instances that {@code address} names. Read the array only. */
  public int[] instancesOf(Address address) {
    int[] found = byName.get(address.name());
    if (found == null || address.number() >= found.length) {
      throw new IllegalArgumentException(
          "'%s' has no feature '%s'. Its features are: %s.".formatted(name, address, labels()));
    }
    return address.number() == Address.ALL ? found : new int[] {found[address.number()]};
  }

  /** The one instance that a user's action is for. Read the array only. */
  int[] receiverOf(Addressed action) {
    Address address = Access.get().address(action);
    int[] found = instancesOf(address);
    if (found.length > 1) {
      throw new IllegalArgumentException(
          "'%s' has several instances. Dispatch to one, with instance(index).".formatted(address));
    }
    instances.get(found[0]).definition().requirePublic(action.action());
    return found;
  }

  /** Refuses to run a feature alone that needs others. */
  void requireNoPeersIfAlone() {
    Definition first = instances.get(0).definition();
    if (!composed && !(first.reads().isEmpty() && first.sends().isEmpty())) {
      throw new IllegalStateException(
          "'%s' reads or sends to other features. Run it in a Composition with them."
              .formatted(name));
    }
  }

  /**
   * Only a child can stop, so any other instance has no state only in a part that leaves it out.
   */
  public boolean isLeftOutIfAbsent(int instance) {
    return instances.get(instance).parent() == null;
  }

  /** The instances that a shared event goes to. */
  public int[] receiversOf(Kind event) {
    return indexes(instances, instance -> instance.definition().hasRole(event, ActionRole.MESSAGE));
  }

  /**
   * What goes before the name of a feature's state or action: {@code cart.}, or "" if it is alone.
   */
  public String prefix(Definition feature) {
    return composed ? feature.name() + "." : "";
  }

  /** An instance's label and then {@code suffix}; "" for a lone feature, and for the whole (-1). */
  public String label(int instance, String suffix) {
    return composed && instance >= 0 ? instances.get(instance).label() + suffix : "";
  }

  public String labels() {
    return instances.stream().map(Instance::label).collect(Collectors.joining(", "));
  }

  public boolean hasSameLabels(Wiring other) {
    return this == other || labels().equals(other.labels());
  }

  /** Each instance's initial state; null for a child that does not run at first. */
  public @Nullable Object[] initialStates() {
    @Nullable Object[] states = new Object[instances.size()];
    for (Instance instance : instances) {
      if (instance.parent() == null) {
        place(states, instance.index(), instance.initial());
      }
    }
    return states;
  }

  /** Sets an instance's state, and those of its descendants to suit. */
  public void place(@Nullable Object[] states, int instance, @Nullable Object state) {
    states[instance] = state;
    for (int child : children[instance]) {
      place(states, child, Objects.requireNonNull(instances.get(child).parent()).childState(state));
    }
  }

  /** The state as users see it: the only instance's, or a snapshot that takes over the array. */
  public Object stateFrom(@Nullable Object[] states) {
    return composed ? Access.get().snapshot(this, states) : Objects.requireNonNull(states[0]);
  }

  /** The reverse of {@link #stateFrom}, as a new array. */
  public @Nullable Object[] statesIn(Object state) {
    if (!composed) {
      return new Object[] {state};
    }
    Snapshot snapshot = (Snapshot) state;
    if (!hasSameLabels(Access.get().wiring(snapshot))) {
      throw new IllegalArgumentException(
          "%s is not a state of '%s'. Start from its own initial().".formatted(state, name));
    }
    return Access.get().states(snapshot).clone();
  }
}
