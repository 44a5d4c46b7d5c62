package dev.statecheck.samples.retransmit;

import dev.statecheck.checker.Channel;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Snapshot;
import java.util.List;
import java.util.Set;

class RetransmitTest {
  @Statecheck
  Spec<Snapshot, Void> retransmit() {
    return Spec.of(Retransmit.FEATURE)
        .channel(Sender.PEER, Receiver.PEER, Channel.delaying(2).losing(1))
        .channel(Receiver.PEER, Sender.PEER, Channel.delaying(2).losing(1))
        .terminal(Sender.PEER, Sender.Done.class)
        .terminal(Sender.PEER, Sender.GaveUp.class)
        .terminal(Receiver.PEER, Receiver.Inbox.class)
        .invariant(
            "no packet is delivered twice",
            Receiver.PEER,
            inbox -> Set.copyOf(inbox.delivered()).size() == inbox.delivered().size())
        .invariant(
            "done means delivered, in order",
            both ->
                !(both.get(Sender.PEER) instanceof Sender.Done)
                    || both.get(Receiver.PEER).delivered().equals(List.of(1, 2)))
        .reachable(
            "a packet is sent again",
            both -> both.get(Sender.PEER) instanceof Sender.Waiting waiting && waiting.resent())
        .everyStep(
            "the sender never starts a packet again",
            step ->
                !(step.from().get(Sender.PEER) instanceof Sender.Waiting waiting
                        && step.to().get(Sender.PEER) instanceof Sender.Ready ready)
                    || ready.next() > waiting.packet())
        .leadsTo("waiting ends", RetransmitTest::isWaiting, both -> !isWaiting(both));
  }

  private static boolean isWaiting(Snapshot both) {
    return both.get(Sender.PEER) instanceof Sender.Waiting;
  }
}
