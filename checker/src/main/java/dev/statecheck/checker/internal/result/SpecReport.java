package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.model.internal.Location;
import java.util.List;
import java.util.stream.Stream;

/** The outcome of checking one spec. */
public record SpecReport(
    String name,
    Location location,
    long states,
    long configurations,
    long transitions,
    List<FindingData> findings,
    List<Gap> gaps,
    VerdictScope scope) {

  /** Accepting a finding does not accept whatever lies behind it, so that becomes a gap. */
  public SpecReport {
    Stream<Gap> behindAccepted =
        findings.stream()
            .filter(finding -> finding.accepted() != null && finding.hidesSteps())
            .map(SpecReport::gapBehind);
    gaps = Stream.concat(gaps.stream(), behindAccepted).distinct().toList();
  }

  private static Gap gapBehind(FindingData finding) {
    return new Gap(
        "what comes after the accepted %s finding %s was not checked, because the checker does not follow that step"
            .formatted(finding.rule().id(), finding.subject()),
        "fix that finding: " + finding.help(),
        finding.location());
  }

  public Verdict verdict() {
    if (!findings.isEmpty()) {
      return Verdict.VIOLATED;
    }
    return gaps.isEmpty() ? Verdict.VERIFIED : Verdict.INCOMPLETE;
  }

  /** Whether some finding has not been accepted. */
  public boolean hasOpenFindings() {
    return findings.stream().anyMatch(finding -> finding.accepted() == null);
  }

  /**
   * The finding that stands for this one where people read: its cause, unless only one of the two
   * is accepted, or else itself.
   */
  public FindingData leadOf(FindingData finding) {
    return finding.cause() == null
        ? finding
        : findings.stream()
            .filter(
                other ->
                    other.key().equals(finding.cause())
                        && (other.accepted() == null) == (finding.accepted() == null))
            .findFirst()
            .orElse(finding);
  }

  /** One finding for each cause. */
  public List<FindingData> leads() {
    return findings.stream().filter(this::isLead).toList();
  }

  /** The findings that are shown under {@code lead}. */
  public List<FindingData> followers(FindingData lead) {
    return findings.stream()
        .filter(other -> lead.key().equals(other.cause()) && !isLead(other))
        .toList();
  }

  private boolean isLead(FindingData finding) {
    return leadOf(finding).key().equals(finding.key());
  }

  public SpecReport withFindings(List<FindingData> others) {
    return new SpecReport(name, location, states, configurations, transitions, others, gaps, scope);
  }

  public SpecReport withGap(Gap gap) {
    List<Gap> more = Stream.concat(gaps.stream(), Stream.of(gap)).toList();
    return new SpecReport(
        name, location, states, configurations, transitions, findings, more, scope);
  }

  public SpecReport withNote(String note) {
    return withNotes(Stream.concat(scope.notes().stream(), Stream.of(note)).toList());
  }

  public SpecReport withNotes(List<String> notes) {
    VerdictScope other =
        new VerdictScope(
            scope.values(), scope.assumptions(), scope.bounds(), notes, scope.unreached());
    return new SpecReport(
        name, location, states, configurations, transitions, findings, gaps, other);
  }
}
