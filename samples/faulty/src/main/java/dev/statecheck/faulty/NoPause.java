package dev.statecheck.faulty;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;
import dev.statecheck.samples.player.Player.Action;
import dev.statecheck.samples.player.Player.State;

/** The player's pause button was wired to the wrong state. */
final class NoPause {
  @Statecheck
  Spec<State, Void> spec() {
    return Spec.of(
        Feature.builder("no-pause", State.class, Action.class)
            .initial(State.STOPPED)
            .in(State.STOPPED, stopped -> stopped.on(Action.PLAY, State.PLAYING))
            .in(
                State.PLAYING,
                playing -> playing.on(Action.PAUSE, State.STOPPED).on(Action.STOP, State.STOPPED))
            .in(State.PAUSED, paused -> paused.on(Action.PLAY, State.PLAYING))
            .ignoreUnhandled(Action.class)
            .build());
  }
}
