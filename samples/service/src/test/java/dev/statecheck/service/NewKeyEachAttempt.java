package dev.statecheck.service;

import dev.statecheck.model.Feature;
import dev.statecheck.service.Fulfilment.Cancel;
import dev.statecheck.service.Fulfilment.Charge;
import dev.statecheck.service.Fulfilment.Providers;
import dev.statecheck.service.Fulfilment.State;

/** The faulty twin: it makes the key as it charges, so an attempt after a restart has another. */
final class NewKeyEachAttempt {
  private NewKeyEachAttempt() {}

  static Feature<State, Cancel, Providers> feature() {
    return Fulfilment.allButTheCharge("new-key-each-attempt")
        .onCommand(Charge.class, (charge, bank) -> bank.charge(charge.order(), bank.newKey()))
        .build();
  }
}
