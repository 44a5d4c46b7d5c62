package dev.statecheck.samples.stateless4j;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.stateless4j.Phone.State;
import dev.statecheck.samples.stateless4j.Phone.Trigger;

class PhoneTest {
  record Line(State state, boolean metering) {}

  @Statecheck
  Spec<Line, Void> phone() {
    return Spec.ofObject("stateless4j-phone", Phone::new)
        .actions(Trigger.class, Phone::fire)
        .refusedWith(IllegalStateException.class)
        .observing(Line.class, phone -> new Line(phone.state(), phone.isMetering()))
        .invariant(
            "the meter runs only in a call",
            line ->
                line.metering()
                    == (line.state() == State.CONNECTED || line.state() == State.ON_HOLD));
  }
}
