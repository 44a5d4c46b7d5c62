package dev.statecheck.samples.purchase;

import static dev.statecheck.model.Next.refuse;
import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Handlers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/**
 * One order, from the basket to its delivery or refund. The payment provider answers by webhook:
 * perhaps after the order was cancelled, and perhaps more than once.
 */
public final class Purchase {
  /** One attempt to pay. The provider knows it by its {@link #key}. */
  public record Payment(String order, int attempt, long cents) {
    public String key() {
      return order + "/" + attempt;
    }

    Payment next() {
      return new Payment(order, attempt + 1, cents);
    }
  }

  public sealed interface State {}

  public record Basket(String order, long cents) implements State {}

  public record Paying(Payment payment) implements State {}

  public record Declined(Payment payment, String reason) implements State {}

  /** The customer has gone, but the payment may still succeed. */
  public record Cancelling(Payment payment) implements State {}

  public record Cancelled() implements State {}

  /** The shop has the customer's money. */
  public sealed interface Funded extends State {
    Payment payment();
  }

  public record Packing(Payment payment) implements Funded {}

  public record Shipped(Payment payment) implements Funded {}

  public record Delivered(Payment payment) implements Funded {}

  public record Returning(Payment payment) implements Funded {}

  public record Refunding(Payment payment) implements Funded {}

  public record RefundFailed(Payment payment) implements Funded {}

  public record Refunded() implements State {}

  public enum Action {
    PAY,
    CANCEL,
    SHIP,
    DELIVER,
    RETURN,
    RECEIVE_RETURN,
    RETRY_REFUND
  }

  public sealed interface Webhook {}

  public record PaymentSucceeded(String key) implements Webhook {}

  public record PaymentFailed(String key, String reason) implements Webhook {}

  public enum Outcome {
    PAYMENT_EXPIRED,
    REFUND_ACCEPTED,
    REFUND_REJECTED
  }

  public interface Shop {
    void charge(String key, long cents);

    Events<Webhook> webhooks();

    CompletableFuture<Void> refund(String key);

    void ship(String order);
  }

  private static final int MAX_ATTEMPTS = 2;

  public static final Handlers<State, Basket, Shop> BASKET =
      in ->
          in.on(
                  Action.PAY,
                  (basket, pay) -> to(new Paying(new Payment(basket.order(), 1, basket.cents()))))
              .on(Action.CANCEL, new Cancelled());

  public static final Handlers<State, Paying, Shop> PAYING =
      in ->
          in.effect((state, shop) -> shop.charge(state.payment().key(), state.payment().cents()))
              .after(Duration.ofMinutes(30), Outcome.PAYMENT_EXPIRED)
              .on(Outcome.PAYMENT_EXPIRED, (state, expired) -> to(new Cancelling(state.payment())))
              .on(Action.CANCEL, (state, cancel) -> to(new Cancelling(state.payment())))
              .on(PaymentSucceeded.class, (state, hook) -> to(new Packing(state.payment())))
              .on(
                  PaymentFailed.class,
                  (state, hook) ->
                      isAbout(hook, state.payment())
                          ? to(new Declined(state.payment(), hook.reason()))
                          : refuse());

  public static final Handlers<State, Declined, Shop> DECLINED =
      in ->
          in.on(
                  Action.PAY,
                  (state, pay) ->
                      state.payment().attempt() == MAX_ATTEMPTS
                          ? refuse()
                          : to(new Paying(state.payment().next())))
              .on(Action.CANCEL, new Cancelled());

  public static final Handlers<State, Cancelling, Shop> CANCELLING =
      in ->
          in.on(PaymentSucceeded.class, (state, hook) -> to(new Refunding(state.payment())))
              .on(
                  PaymentFailed.class,
                  (state, hook) -> isAbout(hook, state.payment()) ? to(new Cancelled()) : refuse());

  public static final Handlers<State, Packing, Shop> PACKING =
      in ->
          in.on(Action.SHIP, (state, ship) -> to(new Shipped(state.payment())))
              .on(Action.CANCEL, (state, cancel) -> to(new Refunding(state.payment())));

  public static final Handlers<State, Shipped, Shop> SHIPPED =
      in ->
          in.effect((state, shop) -> shop.ship(state.payment().order()))
              .on(Action.DELIVER, (state, deliver) -> to(new Delivered(state.payment())));

  public static final Handlers<State, Delivered, Shop> DELIVERED =
      in -> in.on(Action.RETURN, (state, giveBack) -> to(new Returning(state.payment())));

  public static final Handlers<State, Returning, Shop> RETURNING =
      in -> in.on(Action.RECEIVE_RETURN, (state, receive) -> to(new Refunding(state.payment())));

  public static final Handlers<State, Refunding, Shop> REFUNDING =
      in ->
          in.effect(
                  (state, shop, scope) ->
                      scope.await(
                          shop.refund(state.payment().key()),
                          done -> Outcome.REFUND_ACCEPTED,
                          error -> Outcome.REFUND_REJECTED))
              .on(Outcome.REFUND_ACCEPTED, new Refunded())
              .on(
                  Outcome.REFUND_REJECTED,
                  (state, rejected) -> to(new RefundFailed(state.payment())));

  public static final Handlers<State, RefundFailed, Shop> REFUND_FAILED =
      in -> in.on(Action.RETRY_REFUND, (state, retry) -> to(new Refunding(state.payment())));

  public static final Feature<State, Action, Shop> FEATURE =
      Feature.builder("purchase", State.class, Action.class, Shop.class)
          .initial(new Basket("A-1042", 4_999))
          .privateActions(Outcome.class)
          .subscribe(Webhook.class, Shop::webhooks)
          .in(Basket.class, BASKET)
          .in(Paying.class, PAYING)
          .in(Declined.class, DECLINED)
          .in(Cancelling.class, CANCELLING)
          .in(Packing.class, PACKING)
          .in(Shipped.class, SHIPPED)
          .in(Delivered.class, DELIVERED)
          .in(Returning.class, RETURNING)
          .in(Refunding.class, REFUNDING)
          .in(RefundFailed.class, REFUND_FAILED)
          .ignoreUnhandled(Action.class, Webhook.class)
          .build();

  private Purchase() {}

  /** The failure of an earlier attempt may be reported again during this one. */
  private static boolean isAbout(PaymentFailed hook, Payment payment) {
    return hook.key().equals(payment.key());
  }
}
