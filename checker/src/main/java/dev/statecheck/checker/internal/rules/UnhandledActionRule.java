package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.model.internal.Kind;
import java.util.Objects;

/** Each action that can arrive in a state is handled or ignored there. */
final class UnhandledActionRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.UNHANDLED_ACTION;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    Subjects names = new Subjects(semantics.spec().wiring);
    checks.occurrences(
        Occurrence.Ignored.class,
        ignored -> ignored.why() == Occurrence.Why.UNHANDLED,
        (ignored, step, index, out) -> {
          String subject =
              names.stateAndAction(ignored.instance(), ignored.state(), ignored.action());
          out.report(new FindingKey(id(), subject), () -> finding(ignored, subject, names));
        });
  }

  private FindingData finding(Occurrence.Ignored ignored, String subject, Subjects names) {
    Object state = Objects.requireNonNull(ignored.state());
    String where = names.state(ignored.instance(), state);
    return FindingData.of(
        id(),
        subject,
        where + " does not handle " + names.action(ignored.instance(), ignored.action()),
        "in %s, add .on(%s, …) or .ignore(%2$s)"
            .formatted(where, Kind.ofValue(ignored.action()).source()),
        names.feature(ignored.instance()).locationOf(Kind.ofValue(state)));
  }
}
