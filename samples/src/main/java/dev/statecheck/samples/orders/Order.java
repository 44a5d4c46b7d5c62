package dev.statecheck.samples.orders;

import dev.statecheck.model.Feature;

/** What an order should do. The service is written without it, and is tested against it. */
public final class Order {
  public enum State {
    PLACED,
    PAID,
    SHIPPED,
    CANCELLED
  }

  public enum Action {
    PAY,
    SHIP,
    CANCEL
  }

  public static final Feature<State, Action, Void> FEATURE =
      Feature.builder("order", State.class, Action.class)
          .initial(State.PLACED)
          .in(
              State.PLACED,
              placed -> placed.on(Action.PAY, State.PAID).on(Action.CANCEL, State.CANCELLED))
          .in(
              State.PAID,
              paid -> paid.on(Action.SHIP, State.SHIPPED).on(Action.CANCEL, State.CANCELLED))
          .ignoreUnhandled(Action.class)
          .build();

  private Order() {}
}
