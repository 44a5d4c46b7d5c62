package dev.statecheck.checker.internal.tools.conformance;

import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;

/** An action as the implementation gets it, whichever call or timer the feature has it answer. */
record DrivenAction(int instance, Object action) {
  static DrivenAction of(Step step) {
    return new DrivenAction(step.input().instance(), Identity.loosely(step.action()));
  }
}
