package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Assumptions;
import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.MethodKey;

/** Refuses, before any search, a spec whose verdict could not be trusted. */
record SetUpCheck(SpecModel spec, Assumptions assumptions) {
  void run(Bounds bounds) {
    for (CallRule rule : spec.callRules) {
      MethodKey key = rule.method().key();
      if (rule instanceof CallRule.OneAtATime
          && !key.returnsStage()
          && assumptions.repliesTo(key) == null) {
        throw new SpecException(
            "oneAtATime at %s could never fail, because a call of %s is never unanswered. Say what answers it with .replies(…), or use atMostOnce."
                .formatted(rule.method().location(), key));
      }
    }
    for (Object start : spec.starts()) {
      Identity.of(start);
      Cut cut = bounds.onState(start);
      if (cut != null) {
        throw new SpecException(
            "The bound \"%s\" leaves out the initial state %s, so nothing would be checked. Widen it."
                .formatted(cut.bound(), Text.of(start)));
      }
    }
  }
}
