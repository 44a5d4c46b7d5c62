package dev.statecheck.faulty;

import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Snapshot;
import dev.statecheck.samples.shop.Cart;
import dev.statecheck.samples.shop.Payment;
import dev.statecheck.samples.shop.Payment.Action;
import dev.statecheck.samples.shop.Payment.Bank;
import dev.statecheck.samples.shop.Payment.Charging;
import dev.statecheck.samples.shop.Payment.Confirming;
import dev.statecheck.samples.shop.Payment.Idle;
import dev.statecheck.samples.shop.Payment.State;
import dev.statecheck.samples.shop.Session;
import dev.statecheck.samples.shop.Shop.Environment;

/**
 * The shop's payment looks at the cart when the dialog opens, and not again when it is confirmed.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
final class ChargeAfterSignOut {
  static final Feature<State, Action, Bank> PAYMENT =
      Feature.builder("payment", State.class, Action.class, Bank.class)
          .initial(new Idle())
          .privateActions(Payment.Answer.class)
          .reads(Cart.PEER)
          .sends(Cart.PEER, Cart.PaidBy.class)
          .in(
              Idle.class,
              idle ->
                  idle.on(
                      Action.CHECK_OUT,
                      (state, checkOut, others) ->
                          to(Payment.buyer(others).<State>map(Confirming::new).orElse(state))))
          .in(
              Confirming.class,
              confirming ->
                  confirming.on(Action.CONFIRM, (state, confirm) -> to(new Charging(state.user()))))
          .in(Charging.class, Payment::charging)
          .ignoreUnhandled(Action.class)
          .build();

  @Statecheck
  Spec<Snapshot, Environment> spec() {
    return Spec.of(
            Composition.builder("charge-after-sign-out", Environment.class)
                .add(Session.FEATURE)
                .addChild(
                    Cart.FEATURE,
                    Environment::stock,
                    Session.PEER,
                    Session.SignedIn.class,
                    in -> new Cart.Empty(in.user()))
                .add(PAYMENT, Environment::bank)
                .subscribe(Session.Expired.class, Environment::expiries)
                .build())
        .values(String.class, "ada")
        .callsOnlyWhen(
            env -> env.bank().charge(""),
            "somebody is signed in",
            shop -> shop.get(Session.PEER) instanceof Session.SignedIn);
  }
}
