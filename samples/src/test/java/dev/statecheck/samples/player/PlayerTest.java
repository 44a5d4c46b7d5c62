package dev.statecheck.samples.player;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.player.Player.Speaker;
import dev.statecheck.samples.player.Player.State;

class PlayerTest {
  @Statecheck
  Spec<State, Speaker> player() {
    return Spec.of(Player.FEATURE)
        .expectOnEnter(State.PLAYING, (state, speaker) -> speaker.play())
        .expectOnExit(State.PLAYING, (state, speaker) -> speaker.pause())
        .expectOnCommand(Player.Rewind.class, (command, speaker) -> speaker.rewind());
  }
}
