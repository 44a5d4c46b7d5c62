package dev.statecheck.samples.stateless4j;

import com.github.oxo42.stateless4j.StateMachine;
import com.github.oxo42.stateless4j.StateMachineConfig;

/** A phone whose meter runs for as long as a call lasts, written for stateless4j. */
public final class Phone {
  public enum State {
    IDLE,
    RINGING,
    CONNECTED,
    ON_HOLD
  }

  public enum Trigger {
    DIAL,
    ANSWER,
    HOLD,
    RESUME,
    HANG_UP
  }

  private final StateMachine<State, Trigger> machine;
  private boolean metering;

  public Phone() {
    StateMachineConfig<State, Trigger> config = new StateMachineConfig<>();
    config.configure(State.IDLE).permit(Trigger.DIAL, State.RINGING);
    config
        .configure(State.RINGING)
        .permit(Trigger.ANSWER, State.CONNECTED)
        .permit(Trigger.HANG_UP, State.IDLE);
    config
        .configure(State.CONNECTED)
        .onEntry(() -> metering = true)
        .onExit(() -> metering = false)
        .permit(Trigger.HOLD, State.ON_HOLD)
        .permit(Trigger.HANG_UP, State.IDLE);
    config
        .configure(State.ON_HOLD)
        .substateOf(State.CONNECTED)
        .permit(Trigger.RESUME, State.CONNECTED)
        .ignore(Trigger.HOLD);
    machine = new StateMachine<>(State.IDLE, config);
  }

  public void fire(Trigger trigger) {
    machine.fire(trigger);
  }

  public State state() {
    return machine.getState();
  }

  public boolean isMetering() {
    return metering;
  }
}
