package dev.statecheck.cli.internal.diff;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.Excerpt;
import dev.statecheck.cli.internal.command.Markdown;
import dev.statecheck.cli.internal.diff.SpecOutcome.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The top of a comment: the verdict, then a line for each spec that needs one. */
final class Headline {
  private static final int MAX_NAME = 80;

  private Headline() {}

  /** No list in it names more than {@code most} specs. */
  static String render(DiffReport diffReport, int most) {
    List<String> lines = new ArrayList<>();
    List<SpecOutcome> own = diffReport.specs().stream().filter(Headline::needsLine).toList();
    own.stream().limit(most).forEach(spec -> lines.add(line(spec)));
    if (own.size() > most) {
      lines.add("To fit, this leaves out " + Text.count(own.size() - most, "more feature") + ".");
    }
    List<SpecOutcome> unapproved = diffReport.withStatus(Status.NEVER_APPROVED);
    if (!unapproved.isEmpty()) {
      lines.add(
          "Never approved, so not compared: "
              + names(unapproved, most)
              + ". Run `statecheck approve` and commit the tables.");
    }
    List<SpecOutcome> same =
        diffReport.withStatus(Status.UNCHANGED).stream().filter(spec -> !needsLine(spec)).toList();
    if (!same.isEmpty()) {
      lines.add("Unchanged: " + names(same, most) + ".");
    }
    return "## statecheck: "
        + verdict(diffReport)
        + change(diffReport)
        + "\n\nCompared with "
        + (diffReport.base().mergeBase() ? "the merge base of `HEAD` and " : "")
        + name(diffReport.base().ref())
        + ":\n\n"
        + lines.stream().map(line -> "- " + line + "\n").collect(Collectors.joining())
        + "\n";
  }

  static String name(String name) {
    return Markdown.code(Excerpt.of(name, MAX_NAME));
  }

  private static boolean needsLine(SpecOutcome spec) {
    return !spec.remark().isEmpty();
  }

  private static String line(SpecOutcome spec) {
    String former = spec.formerName().isEmpty() ? "" : " " + name(spec.formerName());
    SpecReport report = spec.report();
    boolean unapproved =
        report != null
            && report.findings().stream().anyMatch(f -> f.rule() == RuleId.UNAPPROVED_BEHAVIOUR);
    return name(spec.name())
        + ": "
        + spec.remark()
        + former
        + (unapproved ? ". **Not approved yet.**" : ".");
  }

  private static String names(List<SpecOutcome> specs, int most) {
    List<String> names = new ArrayList<>();
    specs.stream().limit(most).forEach(spec -> names.add(name(spec.name())));
    if (specs.size() > most) {
      names.add(Text.count(specs.size() - most, most == 0 ? "feature" : "other"));
    }
    return String.join(", ", names);
  }

  private static String verdict(DiffReport diffReport) {
    List<SpecReport> reports = diffReport.reports();
    List<FindingData> all = reports.stream().flatMap(r -> r.leads().stream()).toList();
    long open = all.stream().filter(finding -> finding.accepted() == null).count();
    if (!diffReport.errors().isEmpty()) {
      return "✗ not everything could be checked; ";
    } else if (reports.stream().anyMatch(SpecReport::hasOpenFindings)) {
      return "✗ violated, with " + Text.count(Math.max(1, open), "finding") + "; ";
    } else if (reports.stream().anyMatch(report -> !report.gaps().isEmpty())) {
      return "? incomplete; ";
    } else if (!all.isEmpty()) {
      return "! violated, but only by " + Text.count(all.size(), "accepted finding") + "; ";
    }
    return reports.isEmpty() ? "" : "✓ verified; ";
  }

  private static String change(DiffReport diffReport) {
    int changed = diffReport.withStatus(Status.CHANGED, Status.NEW, Status.REMOVED).size();
    int same = diffReport.withStatus(Status.UNCHANGED, Status.RENAMED).size();
    if (changed > 0) {
      return "behaviour changes in " + Text.count(changed, "feature");
    } else if (same == diffReport.specs().size() && diffReport.errors().isEmpty()) {
      return "no change in behaviour";
    }
    return same == 0 ? "nothing to compare" : "no change in what could be compared";
  }
}
