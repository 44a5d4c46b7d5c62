package dev.statecheck.samples.retransmit;

import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import java.util.List;
import java.util.stream.Stream;

/** Acknowledges every packet, and delivers only those that it has not seen. */
public final class Receiver {
  public record Inbox(List<Integer> delivered) {
    public Inbox with(int packet) {
      return new Inbox(Stream.concat(delivered.stream(), Stream.of(packet)).toList());
    }
  }

  /** Nobody but the sender talks to the receiver. */
  public enum NoAction {}

  public record Packet(int number) {}

  public static final Peer<Inbox, NoAction> PEER =
      Peer.named("receiver", Inbox.class, NoAction.class);

  private Receiver() {}

  public static Feature<Inbox, NoAction, Void> feature() {
    return Feature.builder("receiver", Inbox.class, NoAction.class)
        .initial(new Inbox(List.of()))
        .receives(Packet.class)
        .sends(Sender.PEER, Sender.Ack.class)
        .in(
            Inbox.class,
            inbox ->
                inbox.on(
                    Packet.class,
                    (state, packet) ->
                        to(
                            state.delivered().contains(packet.number())
                                ? state
                                : state.with(packet.number()),
                            Sender.PEER.send(new Sender.Ack(packet.number())))))
        .build();
  }
}
