package dev.statecheck.model;

import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The state of a {@link Composition}: the states of all its features, between two steps. */
public final class Snapshot implements States {
  final Wiring wiring;
  final @Nullable Object[] states;

  Snapshot(Wiring wiring, @Nullable Object[] states) {
    this.wiring = wiring;
    this.states = states;
  }

  @Override
  public <S> List<S> all(Peer<S, ?> peer) {
    int[] instances = wiring.instancesOf(peer.address);
    List<S> found = new ArrayList<>(instances.length);
    for (int instance : instances) {
      Object state = states[instance];
      if (state != null) {
        found.add(peer.stateType.cast(state));
      }
    }
    return Collections.unmodifiableList(found);
  }

  /**
   * A copy with {@code peer} in {@code state}, to start a store or a check from. Its children start
   * afresh or stop, as that state demands.
   *
   * @throws IllegalArgumentException if {@code peer} is a child that is not running
   */
  public <S> Snapshot with(Peer<S, ?> peer, S state) {
    Objects.requireNonNull(state, "the state is null");
    @Nullable Object[] changed = states.clone();
    for (int instance : wiring.instancesOf(peer.address)) {
      if (changed[instance] == null) {
        throw new IllegalArgumentException(
            peer + " is not running in " + this + ". Set its parent's state first.");
      }
      wiring.place(changed, instance, state);
    }
    return new Snapshot(wiring, changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Snapshot snapshot
        && wiring.hasSameLabels(snapshot.wiring)
        && Arrays.equals(states, snapshot.states);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(states);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Instance instance : wiring.instances()) {
      if (states[instance.index()] != null) {
        text.add(instance.label() + "=" + states[instance.index()]);
      }
    }
    return text.toString();
  }
}
