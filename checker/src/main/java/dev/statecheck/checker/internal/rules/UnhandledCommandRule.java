package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.model.internal.Kind;

/** Something runs each command that a handler returns. */
final class UnhandledCommandRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.UNHANDLED_COMMAND;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    Subjects names = new Subjects(semantics.spec().wiring);
    checks.occurrences(
        Occurrence.CommandDropped.class,
        dropped -> true,
        (dropped, step, index, out) -> {
          Kind command = Kind.ofValue(dropped.command());
          Occurrence.Handled handled = step.lastTransitionBefore(index);
          out.report(
              FindingData.of(
                  id(),
                  names.wiring().prefix(names.feature(dropped.instance())) + command,
                  "Nothing runs the command " + command,
                  "add .onCommand(" + command.source() + ", (command, env) -> …) to the feature",
                  handled == null ? names.wiring().location() : handled.reaction().location()));
        });
  }
}
