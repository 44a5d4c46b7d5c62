package dev.statecheck.model;

import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Send;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A typed name for a feature in a {@link Composition}. Features use it to read and send to each
 * other without holding a store.
 *
 * @param <S> the feature's state type
 * @param <A> its public actions
 */
public final class Peer<S, A> {
  final Address address;
  final Class<S> stateType;

  private Peer(Address address, Class<S> stateType) {
    this.address = address;
    this.stateType = stateType;
  }

  /** Names the feature that is built as {@code name}; all its instances, if there are several. */
  public static <S, A> Peer<S, A> named(String name, Class<S> stateType, Class<A> actionType) {
    return new Peer<>(new Address(name, Address.ALL, stateType, actionType), stateType);
  }

  /** Names one instance, counted from 0. */
  public Peer<S, A> instance(int index) {
    if (index < 0) {
      throw new IllegalArgumentException("instance(" + index + "): instances count from 0");
    }
    return new Peer<>(address.instance(index), stateType);
  }

  /**
   * A command that sends {@code action} to this peer. The sender declares it with {@link
   * Feature.Builder#sends}.
   */
  public Command send(Object action) {
    return new Send(address, Objects.requireNonNull(action, "the action is null"));
  }

  /** A public action of this peer, to dispatch to the composition's store. */
  public Addressed action(A action) {
    return new Addressed(address, Objects.requireNonNull(action, "the action is null"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Peer<?, ?> peer && address.equals(peer.address);
  }

  @Override
  public int hashCode() {
    return address.hashCode();
  }

  @Override
  public String toString() {
    return address.toString();
  }
}
