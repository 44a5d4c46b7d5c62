package dev.statecheck.checker.internal.step.finding;

import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.model.internal.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One finding.
 *
 * @param variant see {@link FindingKey}
 * @param message a headline that stands alone
 * @param details more lines to show under the trace
 * @param help the fix
 * @param cause the finding that this one only follows from
 * @param accepted why it does not fail the gate; null if it does
 * @param hidesSteps whether the search could not go on from where this happens
 */
public record FindingData(
    RuleId rule,
    String subject,
    String variant,
    String message,
    List<String> details,
    String help,
    Location location,
    Trace trace,
    @Nullable FindingKey cause,
    @Nullable String accepted,
    boolean hidesSteps) {

  /** A finding with no trace. */
  public static FindingData of(
      RuleId rule, String subject, String message, String help, Location location) {
    return new FindingData(
        rule, subject, "", message, List.of(), help, location, Trace.NONE, null, null, false);
  }

  public FindingKey key() {
    return new FindingKey(rule, subject, variant);
  }

  public FindingData withVariant(String which) {
    return new FindingData(
        rule, subject, which, message, details, help, location, trace, cause, accepted, hidesSteps);
  }

  public FindingData withDetails(List<String> lines) {
    return new FindingData(
        rule, subject, variant, message, lines, help, location, trace, cause, accepted, hidesSteps);
  }

  public FindingData withTrace(Trace trace) {
    return new FindingData(
        rule,
        subject,
        variant,
        message,
        details,
        help,
        location,
        trace,
        cause,
        accepted,
        hidesSteps);
  }

  public FindingData causedBy(FindingKey other) {
    return new FindingData(
        rule,
        subject,
        variant,
        message,
        details,
        help,
        location,
        trace,
        other,
        accepted,
        hidesSteps);
  }

  public FindingData acceptedBecause(String reason) {
    return new FindingData(
        rule, subject, variant, message, details, help, location, trace, cause, reason, hidesSteps);
  }

  public FindingData hidingSteps() {
    return new FindingData(
        rule, subject, variant, message, details, help, location, trace, cause, accepted, true);
  }
}
