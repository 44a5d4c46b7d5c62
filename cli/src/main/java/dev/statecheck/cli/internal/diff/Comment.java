package dev.statecheck.cli.internal.diff;

import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.tools.approval.Approval;
import dev.statecheck.checker.internal.tools.change.ChangeSummary;
import dev.statecheck.checker.internal.tools.change.Sentence;
import dev.statecheck.checker.internal.tools.table.RowChange;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.Excerpt;
import dev.statecheck.cli.internal.command.LogLines;
import dev.statecheck.cli.internal.command.Markdown;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** A diff as Markdown of a limited length, which says what it leaves out. */
final class Comment {
  /** The verdict always fits in this. */
  static final int MIN_LENGTH = 2000;

  private static final int MAX_LINE = 400;

  /** Of a feature's folded changes, and of its other facts. */
  private static final int MAX_VISIBLE = 6;

  /** How much is shown: of each diagram, table and report, and of how many specs. */
  private record Detail(int arrows, int changes, int reportLines, int specs) {}

  private static final int ALL = Integer.MAX_VALUE;

  /** Tried in order until one fits: tables shrink first, then diagrams, and findings last. */
  private static final List<Detail> DETAILS =
      List.of(
          new Detail(ChangeDiagram.MAX_ARROWS, ALL, ALL, ALL),
          new Detail(ChangeDiagram.MAX_ARROWS, 200, ALL, ALL),
          new Detail(ChangeDiagram.MAX_ARROWS, 50, ALL, ALL),
          new Detail(30, 20, ALL, ALL),
          new Detail(12, 6, ALL, ALL),
          new Detail(12, 5, 600, ALL),
          new Detail(12, 5, 150, 100),
          new Detail(12, 5, 40, 30),
          new Detail(6, 3, 20, 10),
          new Detail(0, 0, 12, 5),
          new Detail(0, 0, 6, 1),
          new Detail(0, 0, 0, 0));

  private final DiffReport diffReport;
  private final IdentityHashMap<ChangeSummary, ChangeDiagram> diagrams = new IdentityHashMap<>();

  Comment(DiffReport diffReport) {
    this.diffReport = diffReport;
  }

  String render(int maxLength) {
    String text = "";
    for (Detail detail : DETAILS) {
      text = LogLines.defuse(render(detail)).stripTrailing() + "\n";
      if (text.length() <= maxLength) {
        break;
      }
    }
    return text;
  }

  private String render(Detail detail) {
    StringBuilder out = new StringBuilder(Headline.render(diffReport, detail.specs));
    if (!diffReport.errors().isEmpty()) {
      out.append("### Not checked\n\n");
      out.append(excerpt(String.join("\n\n", diffReport.errors()), detail.reportLines));
    }
    List<SpecOutcome> detailed =
        diffReport.specs().stream().filter(spec -> spec.diff() != null || spec.fails()).toList();
    // Those that fail the gate are the last to be left out.
    List<SpecOutcome> shown =
        detailed.stream()
            .sorted((a, b) -> Boolean.compare(b.fails(), a.fails()))
            .limit(detail.specs)
            .toList();
    shown.forEach(spec -> out.append(section(spec, detail)));
    if (shown.size() < detailed.size()) {
      out.append("To fit, this leaves out the details of ")
          .append(Text.count(detailed.size() - shown.size(), "feature"))
          .append(". `statecheck diff --spec NAME` shows one.\n");
    }
    return out.toString();
  }

  private String section(SpecOutcome spec, Detail detail) {
    StringBuilder out = new StringBuilder("### " + Headline.name(spec.name()) + "\n\n");
    ChangeSummary diff = spec.diff();
    if (diff != null) {
      out.append(changes(diff, spec.status() == SpecOutcome.Status.NEW, detail));
    }
    SpecReport report = spec.report();
    if (report != null && spec.fails()) {
      SpecReport trimmed = diff == null ? report : withoutRepeats(report, diff);
      String text = excerpt(new ReportText(Style.PLAIN).render(trimmed), detail.reportLines);
      boolean nothingNew =
          diff != null
              && report.gaps().isEmpty()
              && report.findings().stream().allMatch(finding -> repeats(finding, diff));
      out.append(nothingNew ? collapsed("What fails, and how to approve it", text) : text);
    }
    return out.toString();
  }

  private String changes(ChangeSummary diff, boolean isNew, Detail detail) {
    String diagram =
        diagrams
            .computeIfAbsent(diff, ChangeDiagram::new)
            .render(
                isNew ? detail.arrows : Math.min(detail.arrows, ChangeDiagram.ARROWS_OF_A_CHANGE));
    List<RowChange> all = diff.exact().changes();
    String rows = ChangeTable.exact(all, detail.changes);
    if (isNew) {
      return diagram + collapsed("Its transitions", rows);
    }
    int most = Math.min(MAX_VISIBLE, detail.changes);
    List<Sentence> facts = diff.facts();
    List<Sentence> further = facts.subList(Math.min(most, facts.size()), facts.size());
    String title =
        (further.isEmpty() ? "" : Text.count(further.size(), "more fact") + ". ")
            + "All that differs in the table: "
            + Text.count(all.size(), "row");
    return ChangeTable.folded(diff.changes(), most)
        + bullets(facts, most)
        + diagram
        + (all.isEmpty() ? "" : collapsed(title, bullets(further, detail.changes) + rows));
  }

  private static String bullets(List<Sentence> facts, int most) {
    String lines =
        facts.stream()
            .limit(most)
            .map(fact -> "- " + fact.text(Headline::name) + "\n")
            .collect(Collectors.joining());
    return lines.isEmpty() ? "" : lines + "\n";
  }

  private static String collapsed(String title, String markdown) {
    return "<details><summary>" + title + "</summary>\n\n" + markdown + "</details>\n\n";
  }

  /** An unapproved change is mostly the very one that has just been shown. */
  private static boolean repeats(FindingData finding, ChangeSummary diff) {
    return finding.details().equals(diff.lines(Approval.MAX_CHANGES));
  }

  private static SpecReport withoutRepeats(SpecReport report, ChangeSummary diff) {
    return report.withFindings(
        report.findings().stream()
            .map(finding -> repeats(finding, diff) ? finding.withDetails(List.of()) : finding)
            .toList());
  }

  private static String excerpt(String text, int most) {
    long hidden = text.lines().count() - most;
    String shown =
        text.lines()
            .limit(most)
            .map(line -> Excerpt.of(Text.oneLine(line), MAX_LINE))
            .collect(Collectors.joining("\n"));
    return (most == 0 ? "" : Markdown.block("text", shown) + "\n")
        + (hidden <= 0
            ? ""
            : "To fit, this leaves out %s. `statecheck verify` shows them.\n\n"
                .formatted(Text.count(hidden, "line")));
  }
}
