package dev.statecheck.faulty;

import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Channel;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Snapshot;
import dev.statecheck.samples.retransmit.Receiver;
import dev.statecheck.samples.retransmit.Receiver.Inbox;
import dev.statecheck.samples.retransmit.Receiver.NoAction;
import dev.statecheck.samples.retransmit.Receiver.Packet;
import dev.statecheck.samples.retransmit.Sender;
import java.util.List;

/** The receiver delivers every packet that it gets, even a copy that was sent again. */
final class DeliveredTwice {
  @Statecheck
  Spec<Snapshot, Void> spec() {
    Feature<Inbox, NoAction, Void> receiver =
        Feature.builder("receiver", Inbox.class, NoAction.class)
            .initial(new Inbox(List.of()))
            .receives(Packet.class)
            .sends(Sender.PEER, Sender.Ack.class)
            .in(Inbox.class, inbox -> inbox.on(Packet.class, DeliveredTwice::deliver))
            .build();
    return Spec.of(Composition.builder("delivered-twice").add(Sender.FEATURE).add(receiver).build())
        .channel(Sender.PEER, Receiver.PEER, Channel.delaying(2).losing(1))
        .channel(Receiver.PEER, Sender.PEER, Channel.delaying(2).losing(1))
        .terminal(
            both -> List.of(new Sender.Done(), new Sender.GaveUp()).contains(both.get(Sender.PEER)))
        .invariant(
            "no packet is delivered twice",
            Receiver.PEER,
            inbox -> inbox.delivered().stream().distinct().count() == inbox.delivered().size());
  }

  private static Next<Inbox> deliver(Inbox inbox, Packet packet) {
    return to(inbox.with(packet.number()), Sender.PEER.send(new Sender.Ack(packet.number())));
  }
}
