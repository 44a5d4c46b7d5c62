package dev.statecheck.faulty;

import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Command;
import dev.statecheck.model.Feature;

/** The pizza order asks for a refund that nothing pays. */
final class LostRefund {
  enum State {
    ORDERED,
    CANCELLED
  }

  record Cancel() {}

  record Refund() implements Command {}

  @Statecheck
  Spec<State, Void> spec() {
    return Spec.of(
            Feature.builder("lost-refund", State.class, Cancel.class)
                .initial(State.ORDERED)
                .in(
                    State.ORDERED,
                    ordered ->
                        ordered.on(
                            Cancel.class, (state, cancel) -> to(State.CANCELLED, new Refund())))
                .ignoreUnhandled(Cancel.class)
                .build())
        .terminal(State.CANCELLED);
  }
}
