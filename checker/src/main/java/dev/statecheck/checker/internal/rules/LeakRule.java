package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.environment.Handles;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Closes;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.model.internal.Location;
import java.util.List;

/** Each handle that a method named by {@code closes} hands out is closed. */
final class LeakRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.LEAK;
  }

  @Override
  public boolean appliesTo(SpecModel spec) {
    return !spec.closes.isEmpty();
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    for (Closes rule : semantics.spec().closes) {
      checks.occurrences(
          Occurrence.Leaked.class,
          leaked -> rule.owns(leaked.handle()),
          (leaked, step, index, out) ->
              out.report(rule.findingKey(), () -> finding(rule, leaked, step)));
    }
  }

  private FindingData finding(Closes rule, Occurrence.Leaked leaked, Step step) {
    String when = leaked.storeClosed() ? "is still open after the store closes" : "is never closed";
    String help =
        "keep it in a state, and close it in that state's effect: scope.onExit(handle::close)";
    Location location = rule.method().location();
    if (step.input() instanceof Input.Completion completion
        && leaked.handle().equals(Handles.handedOut(completion.outcome()))) {
      location = completion.pending().run().site().location();
      if (!completion.pending().run().alive()) {
        when = "comes after its scope has ended, and is never closed";
        help = "give scope.await a fourth argument, onLate, that closes it";
      }
    }
    return FindingData.of(
            id(),
            rule.path(),
            "The %s from %s %s"
                .formatted(rule.handleType().raw().getSimpleName(), rule.method().key(), when),
            help,
            location)
        .withDetails(List.of("The rule is at " + rule.method().location() + "."));
  }
}
