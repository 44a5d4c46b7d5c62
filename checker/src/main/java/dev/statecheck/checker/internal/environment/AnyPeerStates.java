package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.model.Peer;
import dev.statecheck.model.States;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Address;
import java.util.List;
import java.util.Optional;

/** What a feature that runs alone reads: any state of its peer, fixed for a step. */
public final class AnyPeerStates implements States {
  /** Picks what a peer is shown as: between {@code fewest} and {@code most} of its states. */
  @FunctionalInterface
  public interface Picker {
    List<Object> pick(Address peer, int fewest, int most);
  }

  private final Picker picker;
  private final List<Occurrence> occurrences;

  /** {@code occurrences} are those of the current step; each first read is added to them. */
  public AnyPeerStates(Picker picker, List<Occurrence> occurrences) {
    this.picker = picker;
    this.occurrences = occurrences;
  }

  @Override
  public <S> List<S> all(Peer<S, ?> peer) {
    return read(peer, 0, 2);
  }

  @Override
  public <S> Optional<S> find(Peer<S, ?> peer) {
    return read(peer, 0, 1).stream().findFirst();
  }

  @Override
  public <S> S get(Peer<S, ?> peer) {
    read(peer, 1, 1);
    return States.super.get(peer);
  }

  @SuppressWarnings("unchecked") // The values are of the peer's state type.
  private <S> List<S> read(Peer<S, ?> peer, int fewest, int most) {
    Address address = Access.get().address(peer);
    for (Occurrence occurrence : occurrences) {
      if (occurrence instanceof Occurrence.Read earlier && earlier.peer().equals(address)) {
        return (List<S>) earlier.states();
      }
    }
    List<Object> states = picker.pick(address, fewest, most);
    occurrences.add(new Occurrence.Read(0, address, states));
    return (List<S>) states;
  }
}
