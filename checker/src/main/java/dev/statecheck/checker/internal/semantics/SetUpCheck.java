package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Assumptions;
import dev.statecheck.checker.internal.environment.CallbackBehaviour;
import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.CallsBack;
import dev.statecheck.checker.internal.spec.Closes;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import java.util.Objects;

/** Refuses, before any search, a spec whose verdict could not be trusted. */
record SetUpCheck(SpecModel spec, Assumptions assumptions) {
  private void requireUsable(CallsBack setting) {
    MethodKey key = setting.method().key();
    CallbackBehaviour behaviour = Objects.requireNonNull(assumptions.callbacksOf(key));
    String problem = null;
    if (behaviour.parameters().isEmpty()) {
      problem = "takes no callback. Name the method that is given the function or listener";
    } else if (behaviour.when() != setting.when()) {
      problem = "already has " + behaviour.when().setting + ". Keep one of the two";
    } else if (setting.when() == CallsBack.When.LATER
        && (key.returnsStage() || assumptions.repliesTo(key) != null)) {
      problem = "is already answered by its stage or its replies. Use callsBackRepeatedly";
    }
    if (problem != null) {
      throw new SpecException(
          "%s at %s names %s, which %s."
              .formatted(setting.when().setting, setting.method().location(), key, problem));
    }
  }

  private void requireUsable(Closes rule) {
    MethodKey key = rule.method().key();
    JavaType type = rule.handleType();
    String problem = null;
    if (!AutoCloseable.class.isAssignableFrom(type.raw())) {
      problem = "hands out no AutoCloseable. Name the method that returns one, or a stage of one";
    } else if (!assumptions.isPart(type)) {
      problem =
          "hands out "
              + type
              + ", for which the checker can make no stand-in. Return an interface that is not sealed, and list no values for it";
    } else if (assumptions.hasGivenResults(key)) {
      problem = "has its results given by replies. Remove one of the two";
    }
    if (problem != null) {
      throw new SpecException(
          "closes at %s names %s, which %s.".formatted(rule.method().location(), key, problem));
    }
  }

  private void requireRestartable() {
    String problem =
        switch (spec.kind()) {
          case REDUCER ->
              "a reducer has no effects, so a restart would change nothing. Remove restarts";
          case OBJECT ->
              "nothing saves a mutable object. Remove restarts, or write the object as a Feature";
          case FEATURE, COMPOSITION ->
              spec.symmetric.isEmpty()
                  ? null
                  : "a process that dies between the turns of two symmetric instances tells them apart. Check restarts in a second spec, with fewer instances and no .symmetric(…)";
        };
    if (problem != null) {
      throw new SpecException(
          "'%s' has restarts(%d), but %s.".formatted(spec.name(), spec.restarts(), problem));
    }
  }

  void run(Bounds bounds) {
    if (spec.restarts() > 0) {
      requireRestartable();
    }

    spec.closes.forEach(this::requireUsable);
    spec.callsBack.forEach(this::requireUsable);
    for (CallRule rule : spec.callRules) {
      MethodKey key = rule.method().key();
      if (rule instanceof CallRule.OneAtATime
          && !key.returnsStage()
          && !assumptions.callsBackLater(key)
          && !(assumptions.takesTask(key) && !key.name().startsWith("schedule"))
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
