package dev.statecheck.samples.shop;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Peer;
import dev.statecheck.model.StateBuilder;
import dev.statecheck.model.States;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The checkout. It outlives a session, because a charge under way cannot be taken back. */
public final class Payment {
  public sealed interface State {}

  public record Idle() implements State {}

  public record Confirming(String user) implements State {}

  public record Charging(String user) implements State {}

  public enum Action {
    CHECK_OUT,
    CONFIRM
  }

  public enum Answer {
    CHARGED,
    DECLINED
  }

  public interface Bank {
    CompletableFuture<Void> charge(String user);
  }

  public static final Peer<State, Action> PEER = Peer.named("payment", State.class, Action.class);

  public static final Feature<State, Action, Bank> FEATURE =
      Feature.builder("payment", State.class, Action.class, Bank.class)
          .initial(new Idle())
          .privateActions(Answer.class)
          .receives(Session.Expired.class)
          .reads(Cart.PEER)
          .sends(Cart.PEER, Cart.PaidBy.class)
          .in(
              Idle.class,
              idle ->
                  idle.on(
                      Action.CHECK_OUT,
                      (state, checkOut, others) ->
                          buyer(others)
                              .map(user -> Next.<State>to(new Confirming(user)))
                              .orElse(stay())))
          .in(
              Confirming.class,
              confirming ->
                  confirming
                      // The user may have signed out, or emptied the cart, since the dialog opened.
                      .on(
                          Action.CONFIRM,
                          (state, confirm, others) ->
                              to(
                                  buyer(others).equals(Optional.of(state.user()))
                                      ? new Charging(state.user())
                                      : new Idle()))
                      .on(Session.Expired.class, new Idle()))
          .in(Charging.class, Payment::charging)
          .ignoreUnhandled(Action.class, Session.Expired.class)
          .build();

  private Payment() {}

  /** Charges the user, and tells the cart. */
  public static void charging(StateBuilder<State, Charging, Bank> charging) {
    charging
        .effect(
            (state, bank, scope) ->
                scope.await(
                    bank.charge(state.user()), done -> Answer.CHARGED, error -> Answer.DECLINED))
        .on(
            Answer.CHARGED,
            (state, charged) -> to(new Idle(), Cart.PEER.send(new Cart.PaidBy(state.user()))))
        .on(Answer.DECLINED, new Idle());
  }

  /** The owner of the cart, if there is one with something in it. */
  public static Optional<String> buyer(States others) {
    return others.find(Cart.PEER).filter(Cart.Filled.class::isInstance).map(Cart.State::owner);
  }
}
