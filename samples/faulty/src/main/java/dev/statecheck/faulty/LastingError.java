package dev.statecheck.faulty;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;

/** The sign-in handles the time-out of its error, but never starts the timer. */
final class LastingError {
  enum State {
    SIGNED_OUT,
    FAILED
  }

  record WrongPassword() {}

  record ErrorTimeout() {}

  @Statecheck
  Spec<State, Void> spec() {
    return Spec.of(
        Feature.builder("lasting-error", State.class, WrongPassword.class)
            .initial(State.SIGNED_OUT)
            .privateActions(ErrorTimeout.class)
            .in(State.SIGNED_OUT, signedOut -> signedOut.on(WrongPassword.class, State.FAILED))
            .in(State.FAILED, failed -> failed.on(ErrorTimeout.class, State.SIGNED_OUT))
            .ignoreUnhandled(WrongPassword.class)
            .build());
  }
}
