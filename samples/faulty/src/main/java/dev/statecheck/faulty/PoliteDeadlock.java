package dev.statecheck.faulty;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Channel;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;

/** Two features each ask the other first, and neither answers while it is asking. */
final class PoliteDeadlock {
  enum State {
    IDLE,
    ASKING
  }

  record Begin() {}

  enum Message {
    MAY_I,
    GO_AHEAD
  }

  private static final Peer<State, Begin> EDITOR = Peer.named("editor", State.class, Begin.class);
  private static final Peer<State, Begin> BACKUP = Peer.named("backup", State.class, Begin.class);

  @Statecheck
  Spec<Snapshot, Void> spec() {
    return Spec.of(
            Composition.builder("polite-deadlock")
                .add(asking("editor", BACKUP))
                .add(asking("backup", EDITOR))
                .build())
        .channel(EDITOR, BACKUP, Channel.delaying(2));
  }

  private static Feature<State, Begin, Void> asking(String name, Peer<State, Begin> other) {
    return Feature.builder(name, State.class, Begin.class)
        .initial(State.IDLE)
        .receives(Message.class)
        .sends(other, Message.class)
        .in(
            State.IDLE,
            idle ->
                idle.on(Begin.class, (state, begin) -> to(State.ASKING, other.send(Message.MAY_I)))
                    .on(Message.MAY_I, (state, question) -> stay(other.send(Message.GO_AHEAD))))
        .in(State.ASKING, asking -> asking.on(Message.GO_AHEAD, State.IDLE).ignore(Message.MAY_I))
        .ignoreUnhandled(Begin.class)
        .build();
  }
}
