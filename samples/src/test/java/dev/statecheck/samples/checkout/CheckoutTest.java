package dev.statecheck.samples.checkout;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.checkout.Checkout.Charging;
import dev.statecheck.samples.checkout.Checkout.Paid;
import dev.statecheck.samples.checkout.Checkout.Payments;
import dev.statecheck.samples.checkout.Checkout.Receipt;
import dev.statecheck.samples.checkout.Checkout.State;

@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
class CheckoutTest {
  @Statecheck
  Spec<State, Payments> checkout() {
    return Spec.of(Checkout.FEATURE)
        .values(Receipt.class, new Receipt(1))
        .terminal(Paid.class)
        .oneAtATime(payments -> payments.charge(0))
        .leadsTo("charging ends", Charging.class::isInstance, state -> !(state instanceof Charging))
        .expectOnEnter(Charging.class, (state, payments) -> payments.charge(1999));
  }
}
