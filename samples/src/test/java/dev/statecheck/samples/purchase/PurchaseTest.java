package dev.statecheck.samples.purchase;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.purchase.Purchase.Cancelled;
import dev.statecheck.samples.purchase.Purchase.Cancelling;
import dev.statecheck.samples.purchase.Purchase.Funded;
import dev.statecheck.samples.purchase.Purchase.Packing;
import dev.statecheck.samples.purchase.Purchase.Paying;
import dev.statecheck.samples.purchase.Purchase.PaymentFailed;
import dev.statecheck.samples.purchase.Purchase.PaymentSucceeded;
import dev.statecheck.samples.purchase.Purchase.Refunded;
import dev.statecheck.samples.purchase.Purchase.Refunding;
import dev.statecheck.samples.purchase.Purchase.Shipped;
import dev.statecheck.samples.purchase.Purchase.Shop;
import dev.statecheck.samples.purchase.Purchase.State;
import dev.statecheck.samples.purchase.Purchase.Webhook;
import java.util.List;

@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
class PurchaseTest {
  enum Money {
    NOT_TAKEN,
    TAKEN,
    GIVEN_BACK
  }

  @Statecheck
  Spec<State, Shop> purchase() {
    return Spec.of(Purchase.FEATURE)
        .replies(
            shop -> shop.charge("", 0),
            call ->
                List.of(
                    new PaymentSucceeded(call.argument(0, String.class)),
                    new PaymentFailed(call.argument(0, String.class), "card_declined")))
        .repeats(Webhook.class)
        .terminal(Cancelled.class, Refunded.class)
        .atMostOnce(shop -> shop.charge("", 0), call -> call.argument(0, String.class))
        .atMostOnce(shop -> shop.ship(""))
        .monitor(
            "the order knows where the money is",
            Money.NOT_TAKEN,
            money ->
                money
                    .onAction(
                        PaymentSucceeded.class,
                        (was, hook) -> was == Money.NOT_TAKEN ? Money.TAKEN : was)
                    .onAnswer(shop -> shop.refund(""), (was, done) -> Money.GIVEN_BACK)
                    .always((now, state) -> (now == Money.TAKEN) == (state instanceof Funded)))
        .invariant(
            "there is no third attempt",
            state -> !(state instanceof Paying paying) || paying.payment().attempt() <= 2)
        .reachable(
            "a second attempt succeeds",
            state -> state instanceof Packing packing && packing.payment().key().equals("A-1042/2"))
        .settles(
            "no money stays under way",
            state ->
                !(state instanceof Paying
                    || state instanceof Cancelling
                    || state instanceof Refunding))
        .expectOnEnter(Paying.class, (state, shop) -> shop.charge(state.payment().key(), 4_999))
        .expectOnEnter(Shipped.class, (state, shop) -> shop.ship("A-1042"))
        .expectOnEnter(Refunding.class, (state, shop) -> shop.refund(state.payment().key()));
  }
}
