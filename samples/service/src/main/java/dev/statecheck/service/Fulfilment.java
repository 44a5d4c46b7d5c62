package dev.statecheck.service;

import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Command;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** An order is charged once the customer has had time to cancel, and then shipped or refunded. */
public final class Fulfilment {
  private Fulfilment() {}

  public sealed interface State {}

  public record Placed(String order) implements State {}

  public record MakingKey(String order) implements State {}

  public record Charging(String order, boolean cancelled) implements State {}

  public record Shipping(String order) implements State {}

  public record Refunding(String order) implements State {}

  public enum Ended implements State {
    CANCELLED,
    SHIPPED,
    REFUNDED
  }

  public record Cancel() {}

  /** The bank sends each at least once. */
  public sealed interface Webhook {
    String order();
  }

  public record Charged(String order) implements Webhook {}

  public record Refunded(String order) implements Webhook {}

  record KeyMade(String key) {}

  enum Signal {
    COOLED_OFF,
    SENT,
    NOT_SENT
  }

  record MakeKey() implements Command {}

  record Charge(String order, String key) implements Command {}

  record Ship(String order) implements Command {}

  record Refund(String order) implements Command {}

  /** The bank and the warehouse. Any call may be made again after a restart. */
  public interface Providers {
    String newKey();

    /** Takes the money once for each key. */
    void charge(String order, String key);

    /** Pays the order back, once. */
    void refund(String order);

    /** Sends the goods, once, and says whether they were in stock. */
    CompletableFuture<Boolean> ship(String order);

    Events<Webhook> webhooks();
  }

  /** The key is saved in the command before the bank sees it, so each attempt has the same. */
  public static final Feature<State, Cancel, Providers> FEATURE =
      allButTheCharge("fulfilment")
          .onCommand(Charge.class, (charge, bank) -> bank.charge(charge.order(), charge.key()))
          .build();

  static Feature.Builder<State, Cancel, Providers> allButTheCharge(String name) {
    return Feature.builder(name, State.class, Cancel.class, Providers.class)
        .initial(new Placed("order"))
        .privateActions(KeyMade.class, Signal.class)
        .subscribe(Webhook.class, Providers::webhooks)
        .in(
            Placed.class,
            placed ->
                placed
                    .after(Duration.ofSeconds(5), Signal.COOLED_OFF)
                    .on(Signal.COOLED_OFF, (s, a) -> to(new MakingKey(s.order()), new MakeKey()))
                    .on(Cancel.class, Ended.CANCELLED))
        .in(
            MakingKey.class,
            making ->
                making
                    .on(
                        KeyMade.class,
                        (s, made) ->
                            to(new Charging(s.order(), false), new Charge(s.order(), made.key())))
                    .on(Cancel.class, Ended.CANCELLED))
        .in(
            Charging.class,
            charging ->
                charging
                    .on(Cancel.class, (s, cancel) -> to(new Charging(s.order(), true)))
                    .on(
                        Charged.class,
                        (s, charged) ->
                            s.cancelled()
                                ? to(new Refunding(s.order()), new Refund(s.order()))
                                : to(new Shipping(s.order()), new Ship(s.order()))))
        .in(
            Shipping.class,
            shipping ->
                shipping
                    .on(Signal.SENT, Ended.SHIPPED)
                    .on(
                        Signal.NOT_SENT,
                        (s, a) -> to(new Refunding(s.order()), new Refund(s.order()))))
        .in(Refunding.class, refunding -> refunding.on(Refunded.class, Ended.REFUNDED))
        .ignoreUnhandled(Cancel.class, Webhook.class, KeyMade.class)
        .onCommand(MakeKey.class, (make, bank, scope) -> scope.dispatch(new KeyMade(bank.newKey())))
        .onCommand(Refund.class, (refund, bank) -> bank.refund(refund.order()))
        .onCommand(
            Ship.class,
            (ship, warehouse, scope) ->
                scope.await(
                    warehouse.ship(ship.order()),
                    inStock -> inStock ? Signal.SENT : Signal.NOT_SENT,
                    error -> Signal.NOT_SENT));
  }
}
