package dev.statecheck.checker.internal.semantics;

import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.States;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Definition;
import java.util.List;

/** What one instance of a composition may read. */
public record PeerStates(Definition reader, Snapshot states) implements States {
  @Override
  public <S> List<S> all(Peer<S, ?> peer) {
    reader.requireReads(Access.get().address(peer));
    return states.all(peer);
  }
}
