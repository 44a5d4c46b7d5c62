package dev.statecheck.faulty;

import com.spotify.mobius.Effects;
import com.spotify.mobius.Next;
import com.spotify.mobius.Update;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.mobius.Toggle;
import dev.statecheck.samples.mobius.Toggle.Effect;
import dev.statecheck.samples.mobius.Toggle.Event;
import dev.statecheck.samples.mobius.Toggle.Model;

/** Trying the Mobius toggle again clears the error's message, but not its flag. */
final class BlankError {
  private static final Update<Model, Event, Effect> UPDATE =
      (model, event) ->
          event == Event.PRESS && model.hasError() && !model.loading()
              ? Next.next(
                  new Model(true, false, null, true, model.hasError()),
                  Effects.effects(Effect.SAVE))
              : new Toggle().update(model, event);

  @Statecheck
  Spec<Model, Void> spec() {
    return Spec.ofReducer(
            "blank-error",
            Model.class,
            Toggle.LOGGED_OUT,
            Event.class,
            (model, event) -> UPDATE.update(model, event).modelOrElse(model))
        .invariant("an error has a message", model -> model.hasError() == (model.error() != null));
  }
}
