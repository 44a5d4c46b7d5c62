package dev.statecheck.checker.internal.conformance;

import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.values.Identity;

/** An action as the implementation gets it, whichever call or timer the feature has it answer. */
record Stimulus(int part, Object action) {
  static Stimulus of(Step step) {
    return new Stimulus(step.input().part(), Identity.loosely(step.action()));
  }
}
