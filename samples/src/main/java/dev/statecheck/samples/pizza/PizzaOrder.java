package dev.statecheck.samples.pizza;

import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Command;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Handlers;
import java.time.Duration;

/** An order can be cancelled until it is in the oven. */
public final class PizzaOrder {
  public enum State {
    ORDERED,
    PREPARING,
    BAKING,
    READY,
    ON_THE_WAY,
    DELIVERED,
    CANCELLED
  }

  public enum Action {
    PREPARE,
    BAKE,
    SEND_OUT,
    CANCEL
  }

  record Baked() {}

  public enum CourierEvent {
    HANDED_OVER,
    NOBODY_HOME
  }

  record Refund() implements Command {}

  public interface Shop {
    void ovenOn();

    void ovenOff();

    void callCourier();

    Events<CourierEvent> courier();

    void refund();

    void sendReceipt();
  }

  private static final Handlers<State, State, Shop> CANCELLABLE =
      state -> state.on(Action.CANCEL, (from, cancel) -> to(State.CANCELLED, new Refund()));

  public static final Feature<State, Action, Shop> FEATURE =
      Feature.builder("pizza-order", State.class, Action.class, Shop.class)
          .initial(State.ORDERED)
          .privateActions(Baked.class)
          .subscribe(CourierEvent.class, Shop::courier)
          .in(
              State.ORDERED,
              ordered -> ordered.on(Action.PREPARE, State.PREPARING).include(CANCELLABLE))
          .in(
              State.PREPARING,
              preparing -> preparing.on(Action.BAKE, State.BAKING).include(CANCELLABLE))
          .in(
              State.BAKING,
              baking ->
                  baking
                      .effect(
                          (state, shop, scope) -> {
                            shop.ovenOn();
                            scope.onExit(shop::ovenOff);
                          })
                      .after(Duration.ofMinutes(8), new Baked())
                      .on(Baked.class, State.READY))
          .in(State.READY, ready -> ready.on(Action.SEND_OUT, State.ON_THE_WAY))
          .in(
              State.ON_THE_WAY,
              onTheWay ->
                  onTheWay
                      .effect((state, shop) -> shop.callCourier())
                      .on(CourierEvent.HANDED_OVER, State.DELIVERED)
                      .on(CourierEvent.NOBODY_HOME, State.READY)
                      .onTransition(
                          CourierEvent.HANDED_OVER,
                          State.DELIVERED,
                          (step, shop, scope) -> shop.sendReceipt()))
          .onCommand(Refund.class, (command, shop) -> shop.refund())
          .ignoreUnhandled(Action.class)
          .build();

  private PizzaOrder() {}
}
