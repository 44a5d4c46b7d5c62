package dev.statecheck.samples.mobius;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.mobius.Toggle.Event;
import dev.statecheck.samples.mobius.Toggle.Model;

class ToggleTest {
  @Statecheck
  Spec<Model, Void> toggle() {
    Toggle toggle = new Toggle();
    return Spec.ofReducer(
            "mobius-toggle",
            Model.class,
            Toggle.LOGGED_OUT,
            Event.class,
            (model, event) -> toggle.update(model, event).modelOrElse(model))
        .invariant("an error has a message", model -> model.hasError() == (model.error() != null))
        .invariant("off while logged out", model -> model.loggedIn() || !model.on());
  }
}
