package dev.statecheck.cli.internal.diff;

import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.tools.approval.Approval;
import dev.statecheck.checker.internal.tools.table.TableDiff;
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
          new Detail(12, 5, ALL, ALL),
          new Detail(12, 5, 600, ALL),
          new Detail(12, 5, 150, 100),
          new Detail(12, 5, 40, 30),
          new Detail(6, 3, 20, 10),
          new Detail(0, 0, 12, 5),
          new Detail(0, 0, 6, 1),
          new Detail(0, 0, 0, 0));

  private final DiffReport diffReport;
  private final IdentityHashMap<TableDiff, ChangeDiagram> diagrams = new IdentityHashMap<>();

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
    List<Comparison> detailed =
        diffReport.specs().stream().filter(spec -> spec.diff() != null || spec.fails()).toList();
    // Those that fail the gate are the last to be left out.
    List<Comparison> shown =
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

  private String section(Comparison spec, Detail detail) {
    StringBuilder out = new StringBuilder("### " + Headline.name(spec.name()) + "\n\n");
    TableDiff diff = spec.diff();
    if (diff != null && diff.changes().isEmpty()) {
      out.append(TableDiff.REORDERED).append("\n\n");
    } else if (diff != null) {
      out.append(diagrams.computeIfAbsent(diff, ChangeDiagram::new).render(detail.arrows));
      String table = ChangeTable.render(diff.changes(), detail.changes);
      out.append(
          spec.status() == Comparison.Status.NEW
              ? "<details><summary>Its transitions</summary>\n\n" + table + "</details>\n\n"
              : table);
    }
    SpecReport report = spec.report();
    if (report != null && spec.fails()) {
      SpecReport trimmed = diff == null ? report : withoutRepeats(report, diff);
      out.append(excerpt(new ReportText(Style.PLAIN).render(trimmed), detail.reportLines));
    }
    return out.toString();
  }

  /** An unapproved change is mostly the very one that the table above has just shown. */
  private static SpecReport withoutRepeats(SpecReport report, TableDiff diff) {
    List<String> shown = diff.lines(Approval.MAX_CHANGES);
    return report.withFindings(
        report.findings().stream()
            .map(
                finding ->
                    finding.details().equals(shown) ? finding.withDetails(List.of()) : finding)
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
