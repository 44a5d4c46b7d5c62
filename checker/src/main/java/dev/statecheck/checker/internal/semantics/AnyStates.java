package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.effects.Choices;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.values.Domains;
import dev.statecheck.model.Peer;
import dev.statecheck.model.States;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Part;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a feature that is checked alone reads: each state of its peer in turn, fixed for a step. */
final class AnyStates implements States {
  private final Part part;
  private final Domains domains;
  private final Choices choices;
  private final List<Occurrence> occurrences;
  private final Map<Address, List<Object>> shown = new HashMap<>();

  AnyStates(Part part, Domains domains, Choices choices, List<Occurrence> occurrences) {
    this.part = part;
    this.domains = domains;
    this.choices = choices;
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
    part.definition().requireReads(address);
    List<Object> states = shown.get(address);
    if (states == null) {
      List<Object> values = domains.of(Kind.of(address.stateType()));
      int count = choices.among(IntStream.rangeClosed(fewest, most).boxed().toList());
      states = IntStream.range(0, count).mapToObj(i -> choices.among(values)).toList();
      shown.put(address, states);
      occurrences.add(new Occurrence.Read(part.index(), address, states));
    }
    return (List<S>) states;
  }
}
