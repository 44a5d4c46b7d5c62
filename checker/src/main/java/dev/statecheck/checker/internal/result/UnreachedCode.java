package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The code of a feature that no step of a search reached.
 *
 * @param branches in the order of their files and lines
 * @param known false if the search missed steps, or is of a mutable object; there are no branches
 *     then
 * @param unwatched why some of the code could not be watched; empty if all was
 * @param bounded whether a bound cut a step
 */
public record UnreachedCode(
    List<Branch> branches, boolean known, String unwatched, boolean bounded) {
  public static final UnreachedCode UNKNOWN = new UnreachedCode(List.of(), false, "", false);

  /** The text of a verdict lists no more than this. */
  private static final int SHOWN = 5;

  /**
   * One place in the code.
   *
   * @param what is there, such as "a catch block"; empty for the whole line
   * @param subject its method, handler or effect, by which it is allowed or accepted
   * @param allowed the spec's reason for allowing it
   */
  public record Branch(Location location, String what, String subject, @Nullable String allowed) {
    @Override
    public String toString() {
      return location
          + (what.isEmpty() ? "" : ", " + what)
          + (allowed == null ? "" : " (allowed: " + allowed + ")");
    }
  }

  /** A line for each branch, or for the first few. */
  public List<String> notes(boolean all) {
    int shown = all || branches.size() <= SHOWN + 1 ? branches.size() : SHOWN;
    List<String> notes = new ArrayList<>();
    branches.stream()
        .sorted(Comparator.comparing(branch -> branch.allowed != null))
        .limit(shown)
        .forEach(branch -> notes.add(never() + ": " + branch));
    if (shown < branches.size()) {
      notes.add(
          "and "
              + Text.number(branches.size() - shown)
              + " more; the JSON and HTML reports list them all");
    }
    return notes;
  }

  /** Whether a branch of {@code subject} was not reached, or that is not known. */
  public boolean mayHave(String subject) {
    return !known
        || !unwatched.isEmpty()
        || branches.stream().anyMatch(branch -> branch.subject.equals(subject));
  }

  private String never() {
    return bounded ? "never reached within the bounds" : "never reached";
  }

  /**
   * The report as {@code --require-reached} has it: with a finding for each subject that the spec
   * does not allow.
   */
  public static SpecReport required(SpecReport report) {
    UnreachedCode code = report.scope().unreached();
    if (!code.unwatched.isEmpty()) {
      report =
          report.withGap(
              new Gap(
                  "it is not known whether every branch is reached, because " + code.unwatched,
                  "remove that cause, or do not require that every branch is reached",
                  report.location()));
    } else if (!code.known) {
      return report.gaps().isEmpty() && report.findings().isEmpty()
          ? report.withNote("the branches of a mutable object are not watched")
          : report;
    }
    List<FindingData> findings = new ArrayList<>(report.findings());
    code.branches.stream()
        .filter(branch -> branch.allowed == null)
        .collect(Collectors.groupingBy(Branch::subject, LinkedHashMap::new, Collectors.toList()))
        .forEach((subject, branches) -> findings.add(code.finding(subject, branches)));
    return report.withFindings(List.copyOf(findings));
  }

  private FindingData finding(String subject, List<Branch> missed) {
    RuleId rule = RuleId.UNREACHED_BRANCH;
    return FindingData.of(
            rule,
            subject,
            (missed.size() == 1 ? "A branch of %s is " : missed.size() + " branches of %s are ")
                    .formatted(subject)
                + never(),
            "list a value, reply or failure that leads there, or remove the code;\nif it is only a safeguard, add to the spec: .allow(\"%s\", \"%s\", \"why\")"
                .formatted(rule, subject),
            missed.get(0).location)
        .withDetails(missed.stream().map(branch -> never() + ": " + branch).toList());
  }
}
