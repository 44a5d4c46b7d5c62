package dev.statecheck.faulty;

import com.github.oxo42.stateless4j.StateMachine;
import com.github.oxo42.stateless4j.StateMachineConfig;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.stateless4j.Phone.State;
import dev.statecheck.samples.stateless4j.Phone.Trigger;

/** The stateless4j phone's way back from hold was configured on the wrong state. */
final class HeldForEver {
  private static StateMachine<State, Trigger> phone() {
    StateMachineConfig<State, Trigger> config = new StateMachineConfig<>();
    config.configure(State.IDLE).permit(Trigger.DIAL, State.RINGING);
    config.configure(State.RINGING).permit(Trigger.ANSWER, State.CONNECTED);
    config.configure(State.RINGING).permit(Trigger.RESUME, State.CONNECTED);
    config.configure(State.CONNECTED).permit(Trigger.HOLD, State.ON_HOLD);
    config.configure(State.CONNECTED).permit(Trigger.HANG_UP, State.IDLE);
    return new StateMachine<>(State.IDLE, config);
  }

  @Statecheck
  Spec<State, Void> spec() {
    return Spec.ofObject("held-for-ever", HeldForEver::phone)
        .actions(Trigger.class, (machine, trigger) -> machine.fire(trigger))
        .refusedWith(IllegalStateException.class)
        .observing(State.class, StateMachine::getState);
  }
}
