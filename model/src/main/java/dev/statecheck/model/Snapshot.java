package dev.statecheck.model;

import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The state of a {@link Composition}: the states of all its features, between two steps. */
public final class Snapshot implements States {
  final Wiring wiring;
  final @Nullable Object[] states;

  /** Hears of each instance whose state is looked at; the checker sets it. */
  private final @Nullable IntConsumer onRead;

  Snapshot(Wiring wiring, @Nullable Object[] states) {
    this(wiring, states, null);
  }

  Snapshot(Wiring wiring, @Nullable Object[] states, @Nullable IntConsumer onRead) {
    this.wiring = wiring;
    this.states = states;
    this.onRead = onRead;
  }

  private @Nullable Object[] readAll() {
    for (int instance = 0; onRead != null && instance < states.length; instance++) {
      onRead.accept(instance);
    }
    return states;
  }

  @Override
  public <S> List<S> all(Peer<S, ?> peer) {
    int[] instances = wiring.instancesOf(peer.address);
    List<S> found = new ArrayList<>(instances.length);
    for (int instance : instances) {
      if (onRead != null) {
        onRead.accept(instance);
      }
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
    @Nullable Object[] changed = readAll().clone();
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
        && Arrays.equals(readAll(), snapshot.readAll());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(readAll());
  }

  @Override
  public String toString() {
    @Nullable Object[] all = readAll();
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Instance instance : wiring.instances()) {
      if (all[instance.index()] != null) {
        text.add(instance.label() + "=" + all[instance.index()]);
      }
    }
    return text.toString();
  }
}
