package dev.statecheck.samples.pizza;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.pizza.PizzaOrder.CourierEvent;
import dev.statecheck.samples.pizza.PizzaOrder.Refund;
import dev.statecheck.samples.pizza.PizzaOrder.Shop;
import dev.statecheck.samples.pizza.PizzaOrder.State;

class PizzaOrderTest {
  @Statecheck
  Spec<State, Shop> pizzaOrder() {
    return Spec.of(PizzaOrder.FEATURE)
        .replies(Shop::callCourier, CourierEvent.class)
        .terminal(State.DELIVERED, State.CANCELLED)
        .atMostOnce(Shop::refund)
        .callsOnlyAfter(Shop::callCourier, Shop::ovenOff)
        .leadsTo("no pizza burns", State.BAKING::equals, State.READY::equals)
        .expectOnEnter(State.BAKING, (state, shop) -> shop.ovenOn())
        .expectOnExit(State.BAKING, (state, shop) -> shop.ovenOff())
        .expectOnCommand(Refund.class, (command, shop) -> shop.refund())
        .expectOnTransition(
            State.ON_THE_WAY,
            CourierEvent.HANDED_OVER,
            State.DELIVERED,
            (step, shop) -> shop.sendReceipt());
  }
}
