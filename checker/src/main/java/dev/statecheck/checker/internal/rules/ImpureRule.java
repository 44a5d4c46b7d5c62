package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;

/** Handlers and effects act the same on the same input, and change no state in place. */
final class ImpureRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.IMPURE;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    Subjects names = new Subjects(semantics.spec().wiring);
    checks.occurrences(
        Occurrence.Impure.class,
        impure -> true,
        (impure, step, index, out) -> out.report(finding(impure, step, index, names)));
  }

  private FindingData finding(Occurrence.Impure impure, Step step, int index, Subjects names) {
    int instance = impure.instance();
    String subject = names.causeOfEffect(step, index);
    String who = Subjects.capitalised(impure.what());
    if (impure.action() != null) {
      Object state = step.statesAt(index, names.wiring())[instance];
      subject = names.stateAndAction(instance, state, impure.action());
      who +=
          " of " + names.action(instance, impure.action()) + " in " + names.state(instance, state);
    }
    return FindingData.of(
        id(), subject, who + " " + impure.how(), help(impure.how()), impure.location());
  }

  private static String help(String how) {
    if (how.endsWith("in place")) {
      return "copy the collection or array, change the copy, and return a new state";
    } else if (how.contains("static field")) {
      return "keep that value in the state, or get it from the environment; make the field final if it is a constant";
    }
    return "use only the arguments; get time, random numbers and outside data from the environment, in an effect";
  }
}
