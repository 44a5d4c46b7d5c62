package dev.statecheck.model;

import java.util.List;
import java.util.Optional;

/** The current states of features in a {@link Composition}. */
public interface States {
  /** The states of the running instances of {@code peer}, in order; none for an absent child. */
  <S> List<S> all(Peer<S, ?> peer);

  /**
   * The state of {@code peer}; empty for a child whose parent is in another state.
   *
   * @throws IllegalArgumentException if {@code peer} stands for several instances
   */
  default <S> Optional<S> find(Peer<S, ?> peer) {
    List<S> states = all(peer);
    if (states.size() > 1) {
      throw new IllegalArgumentException(
          peer + " has several instances. Use all(peer), or pick one with peer.instance(index).");
    }
    return states.isEmpty() ? Optional.empty() : Optional.of(states.get(0));
  }

  /**
   * The state of {@code peer}.
   *
   * @throws IllegalStateException if it is a child that is not running
   */
  default <S> S get(Peer<S, ?> peer) {
    return find(peer)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    peer + " is not running. Use find(peer) for a child feature."));
  }
}
