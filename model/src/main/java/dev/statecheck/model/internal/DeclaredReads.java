package dev.statecheck.model.internal;

import dev.statecheck.model.Peer;
import dev.statecheck.model.States;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** What a handler may read: the current states of the peers that its feature declares. */
record DeclaredReads(Definition reader, Supplier<States> current) implements States {
  @Override
  public <S> List<S> all(Peer<S, ?> peer) {
    return readable(peer).all(peer);
  }

  @Override
  public <S> Optional<S> find(Peer<S, ?> peer) {
    return readable(peer).find(peer);
  }

  @Override
  public <S> S get(Peer<S, ?> peer) {
    return readable(peer).get(peer);
  }

  private States readable(Peer<?, ?> peer) {
    reader.requireReads(Access.get().address(peer));
    return current.get();
  }
}
