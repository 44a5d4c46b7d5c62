package dev.statecheck.faulty;

import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Handlers;
import dev.statecheck.samples.purchase.Purchase;
import dev.statecheck.samples.purchase.Purchase.Action;
import dev.statecheck.samples.purchase.Purchase.Basket;
import dev.statecheck.samples.purchase.Purchase.Cancelled;
import dev.statecheck.samples.purchase.Purchase.Cancelling;
import dev.statecheck.samples.purchase.Purchase.Declined;
import dev.statecheck.samples.purchase.Purchase.Delivered;
import dev.statecheck.samples.purchase.Purchase.Funded;
import dev.statecheck.samples.purchase.Purchase.Outcome;
import dev.statecheck.samples.purchase.Purchase.Packing;
import dev.statecheck.samples.purchase.Purchase.Paying;
import dev.statecheck.samples.purchase.Purchase.PaymentFailed;
import dev.statecheck.samples.purchase.Purchase.PaymentSucceeded;
import dev.statecheck.samples.purchase.Purchase.RefundFailed;
import dev.statecheck.samples.purchase.Purchase.Refunded;
import dev.statecheck.samples.purchase.Purchase.Refunding;
import dev.statecheck.samples.purchase.Purchase.Returning;
import dev.statecheck.samples.purchase.Purchase.Shipped;
import dev.statecheck.samples.purchase.Purchase.Shop;
import dev.statecheck.samples.purchase.Purchase.State;
import dev.statecheck.samples.purchase.Purchase.Webhook;
import java.util.List;

/** The purchase, with one fault each in how it takes a webhook. */
@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
final class PurchaseTwins {
  enum Money {
    NOT_TAKEN,
    TAKEN,
    GIVEN_BACK
  }

  /** A payment that succeeds after the order was cancelled is never refunded. */
  static Spec<State, Shop> keptMoney() {
    return spec("kept-money", in -> in.on(Webhook.class, new Cancelled()));
  }

  /** The repeated failure of the first attempt is taken for that of the second, which succeeds. */
  static Spec<State, Shop> repeatedWebhook() {
    return spec(
        "repeated-webhook",
        in ->
            in.on(PaymentSucceeded.class, (state, hook) -> to(new Refunding(state.payment())))
                .on(PaymentFailed.class, new Cancelled()));
  }

  @Statecheck
  Spec<State, Shop> keptMoneyIsCaught() {
    return withHistory(keptMoney());
  }

  @Statecheck
  Spec<State, Shop> repeatedWebhookIsCaught() {
    return withHistory(repeatedWebhook()).repeats(Webhook.class);
  }

  static Spec<State, Shop> withHistory(Spec<State, Shop> spec) {
    return spec.monitor(
        "the order knows where the money is",
        Money.NOT_TAKEN,
        money ->
            money
                .onAction(
                    PaymentSucceeded.class,
                    (was, hook) -> was == Money.NOT_TAKEN ? Money.TAKEN : was)
                .onAnswer(shop -> shop.refund(""), (was, done) -> Money.GIVEN_BACK)
                .always((now, state) -> (now == Money.TAKEN) == (state instanceof Funded)));
  }

  private static Spec<State, Shop> spec(String name, Handlers<State, Cancelling, Shop> cancelling) {
    return Spec.of(
            Feature.builder(name, State.class, Action.class, Shop.class)
                .initial(new Basket("A-1042", 4_999))
                .privateActions(Outcome.class)
                .subscribe(Webhook.class, Shop::webhooks)
                .in(Basket.class, Purchase.BASKET)
                .in(Paying.class, Purchase.PAYING)
                .in(Declined.class, Purchase.DECLINED)
                .in(Cancelling.class, cancelling)
                .in(Packing.class, Purchase.PACKING)
                .in(Shipped.class, Purchase.SHIPPED)
                .in(Delivered.class, Purchase.DELIVERED)
                .in(Returning.class, Purchase.RETURNING)
                .in(Refunding.class, Purchase.REFUNDING)
                .in(RefundFailed.class, Purchase.REFUND_FAILED)
                .ignoreUnhandled(Action.class, Webhook.class)
                .build())
        .replies(
            shop -> shop.charge("", 0),
            call ->
                List.of(
                    new PaymentSucceeded(call.argument(0, String.class)),
                    new PaymentFailed(call.argument(0, String.class), "card_declined")))
        .terminal(Cancelled.class, Refunded.class);
  }
}
