package dev.statecheck.faulty;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;
import dev.statecheck.samples.checkout.Checkout.Pay;
import dev.statecheck.samples.checkout.Checkout.Payments;
import java.time.Duration;

/** The checkout gives up on a slow charge, so the user can start another beside it. */
@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
final class DoubleCharge {
  enum State {
    REVIEWING,
    PAYING,
    PAID
  }

  enum Outcome {
    CHARGED,
    DECLINED,
    TIMED_OUT
  }

  @Statecheck
  Spec<State, Payments> spec() {
    return Spec.of(
            Feature.builder("double-charge", State.class, Pay.class, Payments.class)
                .initial(State.REVIEWING)
                .privateActions(Outcome.class)
                .in(State.REVIEWING, reviewing -> reviewing.on(Pay.class, State.PAYING))
                .in(
                    State.PAYING,
                    paying ->
                        paying
                            .effect(
                                (state, payments, scope) ->
                                    scope.await(
                                        payments.charge(1999),
                                        receipt -> Outcome.CHARGED,
                                        error -> Outcome.DECLINED))
                            .after(Duration.ofSeconds(30), Outcome.TIMED_OUT)
                            .on(Outcome.CHARGED, State.PAID)
                            .on(Outcome.class, State.REVIEWING))
                .ignoreUnhandled(Pay.class)
                .build())
        .terminal(State.PAID)
        .oneAtATime(payments -> payments.charge(0));
  }
}
