package dev.statecheck.model.internal;

import dev.statecheck.model.Feature;
import dev.statecheck.model.Snapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parts of a {@link Feature}: one for a plain feature, any number for a composition. */
public final class Wiring {
  private final String name;
  private final Class<?> environmentType;
  private final Location location;
  private final boolean composed;
  private final List<Instance> parts;
  private final List<Source> shared;
  private final Map<String, int[]> byName = new HashMap<>();
  private final int[][] children;

  private Wiring(
      String name,
      Class<?> environmentType,
      Location location,
      boolean composed,
      List<Instance> parts,
      List<Source> shared) {
    this.name = name;
    this.environmentType = environmentType;
    this.location = location;
    this.composed = composed;
    this.parts = List.copyOf(parts);
    this.shared = List.copyOf(shared);
    this.children = new int[parts.size()][];
    for (Instance part : parts) {
      byName.computeIfAbsent(part.name(), own -> indexes(parts, p -> p.name().equals(own)));
      children[part.index()] =
          indexes(parts, p -> p.parent() != null && p.parent().part() == part.index());
    }
  }

  private static int[] indexes(List<Instance> parts, Predicate<Instance> wanted) {
    return parts.stream().filter(wanted).mapToInt(Instance::index).toArray();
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
      List<Instance> parts,
      List<Source> shared) {
    Wiring wiring = new Wiring(name, environmentType, location, true, parts, shared);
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

  public List<Instance> parts() {
    return parts;
  }

  /** The subscriptions of the composition itself. */
  public List<Source> shared() {
    return shared;
  }

  int[] childrenOf(int part) {
    return children[part];
  }

  /** The parts that {@code address} names. Read the array only. */
  public int[] partsOf(Address address) {
    int[] found = byName.get(address.name());
    if (found == null || address.instance() >= found.length) {
      throw new IllegalArgumentException(
          "'%s' has no feature '%s'. Its features are: %s.".formatted(name, address, labels()));
    }
    return address.instance() == Address.ALL ? found : new int[] {found[address.instance()]};
  }

  /** The parts that a shared event goes to. */
  public int[] receiversOf(Kind event) {
    return indexes(parts, part -> part.definition().hasRole(event, ActionRole.MESSAGE));
  }

  public String labels() {
    return parts.stream().map(Instance::label).collect(Collectors.joining(", "));
  }

  public boolean hasSameLabels(Wiring other) {
    return this == other || labels().equals(other.labels());
  }

  /** Each part's initial state; null for a child that does not run at first. */
  public @Nullable Object[] initialStates() {
    @Nullable Object[] states = new Object[parts.size()];
    for (Instance part : parts) {
      if (part.parent() == null) {
        place(states, part.index(), part.initial());
      }
    }
    return states;
  }

  /** Sets a part's state, and those of its descendants to suit. */
  public void place(@Nullable Object[] states, int part, @Nullable Object state) {
    states[part] = state;
    for (int child : children[part]) {
      place(states, child, Objects.requireNonNull(parts.get(child).parent()).childState(state));
    }
  }

  /** The state as users see it: the only part's, or a snapshot that takes over the array. */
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
