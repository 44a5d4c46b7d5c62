package dev.statecheck.checker.internal.spec;

import dev.statecheck.model.Effect;
import dev.statecheck.model.Transition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;

/** The calls that the generated tests expect when something happens. */
public record Expectation(When when, Effect<Object, Object> calls, Location location) {
  /** What happens. */
  public sealed interface When {}

  /** The trigger is the state entered. */
  public record OnEnter(Kind state) implements When {}

  /** The trigger is the state left. */
  public record OnExit(Kind state) implements When {}

  /** The trigger is the command. */
  public record OnCommand(Kind command) implements When {}

  /** The trigger is a {@link Transition}. */
  public record OnTransition(Kind from, Kind action, Kind to) implements When {}
}
