package dev.statecheck.samples.shop;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;

/** One user's cart. In the shop it exists only while that user is signed in. */
public final class Cart {
  public sealed interface State {
    String owner();
  }

  public record Empty(String owner) implements State {}

  public record Filled(String owner) implements State {}

  public enum Action {
    ADD,
    CLEAR
  }

  /** The payment feature's message that this user's goods are paid for. */
  public record PaidBy(String user) {}

  public interface Stock {
    void reserve(String user);

    void release(String user);
  }

  public static final Peer<State, Action> PEER = Peer.named("cart", State.class, Action.class);

  public static final Feature<State, Action, Stock> FEATURE =
      Feature.builder("cart", State.class, Action.class, Stock.class)
          .initial(new Empty("guest"))
          .receives(PaidBy.class)
          .in(
              Empty.class,
              empty ->
                  empty
                      .on(Action.ADD, (state, add) -> to(new Filled(state.owner())))
                      .ignore(PaidBy.class))
          .in(
              Filled.class,
              filled ->
                  filled
                      .effect(
                          (state, stock, scope) -> {
                            stock.reserve(state.owner());
                            scope.onExit(() -> stock.release(state.owner()));
                          })
                      .on(Action.CLEAR, (state, clear) -> to(new Empty(state.owner())))
                      .on(
                          PaidBy.class,
                          (state, paid) ->
                              paid.user().equals(state.owner())
                                  ? to(new Empty(state.owner()))
                                  : stay()))
          .ignoreUnhandled(Action.class)
          .build();

  private Cart() {}
}
