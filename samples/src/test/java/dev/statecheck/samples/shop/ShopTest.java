package dev.statecheck.samples.shop;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.Transition;
import dev.statecheck.samples.shop.Shop.Environment;

@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
class ShopTest {
  @Statecheck
  Spec<Snapshot, Environment> shop() {
    return Spec.of(Shop.FEATURE)
        .values(String.class, "ada", "bob")
        .oneAtATime(env -> env.bank().charge(""))
        .callsOnlyWhen(
            env -> env.bank().charge(""), "the payer is signed in", ShopTest::payerIsSignedIn)
        .invariant(
            "a cart belongs to whoever is signed in",
            shop ->
                shop.find(Cart.PEER).stream()
                    .allMatch(
                        cart -> shop.get(Session.PEER).equals(new Session.SignedIn(cart.owner()))))
        .reachable(
            "a charge outlives its session",
            shop -> isCharging(shop) && shop.get(Session.PEER) instanceof Session.SignedOut)
        .reachable(
            "another user fills a cart during a charge",
            shop ->
                isCharging(shop)
                    && !payerIsSignedIn(shop)
                    && shop.find(Cart.PEER).filter(Cart.Filled.class::isInstance).isPresent())
        .leadsTo("a charge ends", ShopTest::isCharging, shop -> !isCharging(shop))
        .everyStep(
            "a payment empties the payer's cart, and no other", ShopTest::emptiesOnlyThePayersCart)
        .expectOnEnter(Cart.Filled.class, (cart, env) -> env.stock().reserve(cart.owner()))
        .expectOnExit(Cart.Filled.class, (cart, env) -> env.stock().release(cart.owner()));
  }

  /** On its own, the payment is checked against any state of the cart, and against none. */
  @Statecheck
  Spec<Payment.State, Payment.Bank> paymentAlone() {
    return Spec.of(Payment.FEATURE)
        .named("shop-payment")
        .values(String.class, "ada", "bob")
        .oneAtATime(bank -> bank.charge(""));
  }

  private static boolean emptiesOnlyThePayersCart(Transition<Snapshot, Object, Snapshot> step) {
    if (step.action() != Payment.Answer.CHARGED
        || !(step.from().get(Payment.PEER) instanceof Payment.Charging paid)) {
      return true;
    }
    return step.to()
        .find(Cart.PEER)
        .equals(
            step.from()
                .find(Cart.PEER)
                .map(
                    cart -> cart.owner().equals(paid.user()) ? new Cart.Empty(paid.user()) : cart));
  }

  private static boolean isCharging(Snapshot shop) {
    return shop.get(Payment.PEER) instanceof Payment.Charging;
  }

  private static boolean payerIsSignedIn(Snapshot shop) {
    return shop.get(Payment.PEER) instanceof Payment.Charging charging
        && shop.get(Session.PEER).equals(new Session.SignedIn(charging.user()));
  }
}
