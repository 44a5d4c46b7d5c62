package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.model.Peer;
import dev.statecheck.model.States;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Address;
import java.util.List;
import java.util.Optional;

/** What a feature that runs alone reads: the director's choice, fixed for a step. */
final class Reads implements States {
  private final Director director;
  private final Ledger ledger;

  Reads(Director director, Ledger ledger) {
    this.director = director;
    this.ledger = ledger;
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

  @SuppressWarnings("unchecked") // A director gives values of the peer's state type.
  private <S> List<S> read(Peer<S, ?> peer, int fewest, int most) {
    Address address = Access.get().address(peer);
    for (Occurrence occurrence : ledger.occurrences) {
      if (occurrence instanceof Occurrence.Read earlier && earlier.peer().equals(address)) {
        return (List<S>) earlier.states();
      }
    }
    List<Object> states = director.read(address, fewest, most);
    ledger.occurrences.add(new Occurrence.Read(0, address, states));
    return (List<S>) states;
  }
}
