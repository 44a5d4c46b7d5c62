package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.model.internal.Site;

/** What makes one instance take a step of its own. */
public sealed interface LocalInput {
  record Enter(Object state) implements LocalInput {}

  record Leave() implements LocalInput {}

  /** Runs a saved command of a child that has stopped since. */
  record RunStopped(Site site, Object command) implements LocalInput {}

  record Deliver(Object action) implements LocalInput {}

  /** Ends one of the instance's tasks. A reply is delivered too, if it is for this instance. */
  record Settle(Input.Answer answer) implements LocalInput {}
}
