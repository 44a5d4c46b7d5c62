package dev.statecheck.samples.shop;

import dev.statecheck.model.Addressed;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Snapshot;

/** The whole application: it runs in a store, and is verified, as one feature. */
public final class Shop {
  public interface Environment {
    Cart.Stock stock();

    Payment.Bank bank();

    Events<Session.Expired> expiries();
  }

  public static final Feature<Snapshot, Addressed, Environment> FEATURE =
      Composition.builder("shop", Environment.class)
          .add(Session.FEATURE)
          .addChild(
              Cart.FEATURE,
              Environment::stock,
              Session.PEER,
              Session.SignedIn.class,
              signedIn -> new Cart.Empty(signedIn.user()))
          .add(Payment.FEATURE, Environment::bank)
          .subscribe(Session.Expired.class, Environment::expiries)
          .build();

  private Shop() {}
}
