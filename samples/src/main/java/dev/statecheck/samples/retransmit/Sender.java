package dev.statecheck.samples.retransmit;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Peer;
import java.time.Duration;

/** Sends two packets, one at a time, and each once more if it hears nothing. */
public final class Sender {
  public sealed interface State {}

  public record Ready(int next) implements State {}

  public record Waiting(int packet, boolean resent) implements State {}

  public record Done() implements State {}

  public record GaveUp() implements State {}

  public record Send() {}

  public record Ack(int packet) {}

  record Silence() {}

  private static final int LAST = 2;

  public static final Peer<State, Send> PEER = Peer.named("sender", State.class, Send.class);

  public static final Feature<State, Send, Void> FEATURE =
      Feature.builder("sender", State.class, Send.class)
          .initial(new Ready(1))
          .privateActions(Silence.class)
          .receives(Ack.class)
          .sends(Receiver.PEER, Receiver.Packet.class)
          .in(
              Ready.class,
              ready -> ready.on(Send.class, (state, send) -> transmit(state.next(), false)))
          .in(
              Waiting.class,
              waiting ->
                  waiting
                      .keyedBy(Waiting::resent)
                      .after(Duration.ofSeconds(1), new Silence())
                      .on(
                          Silence.class,
                          (state, silence) ->
                              state.resent() ? to(new GaveUp()) : transmit(state.packet(), true))
                      .on(
                          Ack.class,
                          (state, ack) ->
                              ack.packet() != state.packet()
                                  ? stay()
                                  : to(
                                      ack.packet() == LAST
                                          ? new Done()
                                          : new Ready(ack.packet() + 1))))
          .ignoreUnhandled(Send.class, Ack.class)
          .build();

  private Sender() {}

  private static Next<State> transmit(int packet, boolean resent) {
    return to(new Waiting(packet, resent), Receiver.PEER.send(new Receiver.Packet(packet)));
  }
}
