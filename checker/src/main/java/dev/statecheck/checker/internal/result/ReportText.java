package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import java.util.List;
import java.util.function.Function;

/** A report as text, in the manner of a compiler's errors. Lines end in {@code \n}. */
public final class ReportText {
  /** A longer trace is shown by its two ends. */
  private static final int MAX_LINES = 60;

  /** Columns are not widened past this for one long entry. */
  private static final int MAX_COLUMN = 44;

  private static final int MAX_WIDTH = 112;

  private final Style style;

  public ReportText(Style style) {
    this.style = style;
  }

  /** The findings and gaps, then the verdict with its scope. */
  public String render(SpecReport report) {
    StringBuilder out = new StringBuilder();
    for (FindingData finding : report.findings()) {
      if (!isFolded(report, finding)) {
        out.append(finding(report, finding)).append('\n');
      }
    }
    for (Gap gap : report.gaps()) {
      out.append(gap(report, gap)).append('\n');
    }
    return out.append(verdict(report)).toString();
  }

  /** One finding, with those that follow from it. */
  public String finding(SpecReport report, FindingData finding) {
    StringBuilder out = new StringBuilder();
    String mark = finding.accepted() == null ? style.bad("✗") : style.warning("!");
    line(out, mark + " " + style.strong(safe(report.name())) + "  " + headline(finding));
    where(out, finding.location());
    if (finding.trace().start() != null) {
      out.append('\n').append(trace(finding.trace()));
    }
    out.append('\n');
    finding.details().forEach(detail -> line(out, "  " + safe(detail)));
    for (FindingData other : report.findings()) {
      if (isFolded(report, other) && finding.key().equals(other.cause())) {
        line(out, "  " + consequence(other) + "  " + tag(other));
      }
    }
    if (finding.accepted() != null) {
      line(out, "  " + style.warning("accepted:") + " " + safe(finding.accepted()));
    }
    help(out, finding.help());
    return out.toString();
  }

  /** A trace: the start, then a numbered line for each step. */
  public String trace(Trace trace) {
    StringBuilder out = new StringBuilder();
    List<Trace.Line> lines = trace.lines();
    int digits = Integer.toString(lines.size()).length();
    int actionWidth = width(lines, ReportText::input);
    int resultWidth = width(lines, Trace.Line::result);
    if (trace.start() != null) {
      row(out, " ".repeat(digits + 4), safe(trace.start().result()), trace.start().notes());
    }
    for (int i = 0; i < lines.size(); i++) {
      Trace.Line step = lines.get(i);
      if (i == trace.loopStart()) {
        line(out, " ".repeat(digits + 4) + style.warning("then, for ever:"));
      }
      int hidden = lines.size() - MAX_LINES;
      if (i < MAX_LINES / 2 || i >= MAX_LINES / 2 + hidden) {
        String number = Integer.toString(i + 1);
        String margin = " ".repeat(2 + digits - number.length()) + number + "  ";
        row(
            out,
            margin,
            pad(input(step), actionWidth) + "  → " + pad(step.result(), resultWidth),
            step.notes());
      } else if (i == MAX_LINES / 2) {
        line(
            out,
            " ".repeat(digits + 4)
                + "… "
                + Text.count(hidden, "step")
                + "; --format json has them all");
      }
    }
    return out.toString();
  }

  public String gap(SpecReport report, Gap gap) {
    StringBuilder out = new StringBuilder();
    line(
        out,
        style.warning("?")
            + " "
            + style.strong(safe(report.name()))
            + "  "
            + safe(gap.reason())
            + "  "
            + style.faint("[incomplete]"));
    where(out, gap.location());
    help(out, gap.help());
    return out.toString();
  }

  /** The verdict's line, and under it the scope. */
  public String verdict(SpecReport report) {
    String name = " " + style.strong(safe(report.name())) + "  ";
    String size =
        Text.count(report.states(), "state")
            + ", "
            + Text.count(report.transitions(), "transition");
    String findings = Text.count(report.findings().size(), "finding");
    StringBuilder out = new StringBuilder();
    line(
        out,
        switch (report.verdict()) {
          case VERIFIED -> style.good("✓") + name + "verified: " + size;
          case INCOMPLETE -> style.warning("?") + name + "incomplete: " + size + " so far";
          case VIOLATED ->
              report.hasOpenFindings()
                  ? style.bad("✗") + name + "violated: " + findings + " in " + size
                  : style.warning("!")
                      + name
                      + "violated, but accepted: "
                      + findings
                      + " in "
                      + size;
        });
    VerdictScope scope = report.scope();
    scope(out, "values ", scope.values());
    scope(out, "assumes", scope.assumptions());
    scope(out, "bounds ", scope.bounds());
    scope(out, "note   ", scope.notes());
    return out.toString();
  }

  private static boolean isFolded(SpecReport report, FindingData finding) {
    return finding.cause() != null
        && report.findings().stream()
            .anyMatch(
                other ->
                    other.key().equals(finding.cause())
                        && (other.accepted() == null) == (finding.accepted() == null));
  }

  private static String consequence(FindingData finding) {
    return (finding.rule() == RuleId.DEAD_END
            ? "After this nothing can leave " + safe(finding.subject())
            : safe(finding.message()))
        + ".";
  }

  private String headline(FindingData finding) {
    return safe(finding.message()) + "  " + tag(finding);
  }

  private String tag(FindingData finding) {
    return style.faint("[" + finding.rule().id() + "]");
  }

  private void help(StringBuilder out, String help) {
    line(out, "  " + style.strong("help:") + " " + safe(help));
  }

  private void scope(StringBuilder out, String label, List<String> entries) {
    for (int i = 0; i < entries.size(); i++) {
      line(
          out,
          "    "
              + style.faint(
                  (i == 0 ? label : " ".repeat(label.length())) + "  " + safe(entries.get(i))));
    }
  }

  /** The notes go beside the text if they fit, and otherwise under it, one on a line. */
  private void row(StringBuilder out, String margin, String text, List<String> notes) {
    String beside = safe(String.join("; ", notes));
    if (margin.length() + text.length() + beside.length() <= MAX_WIDTH) {
      line(out, style.faint(margin) + text + "    " + style.faint(beside));
      return;
    }
    line(out, style.faint(margin) + text);
    notes.forEach(note -> line(out, " ".repeat(margin.length() + 4) + style.faint(safe(note))));
  }

  private static void where(StringBuilder out, Location location) {
    if (!location.equals(Location.UNKNOWN)) {
      line(out, "  " + safe(location.toString()));
    }
  }

  private static String input(Trace.Line step) {
    return step.feature().isEmpty() ? step.action() : step.feature() + ": " + step.action();
  }

  private static int width(List<Trace.Line> lines, Function<Trace.Line, String> column) {
    return lines.stream()
        .map(column)
        .mapToInt(String::length)
        .filter(n -> n <= MAX_COLUMN)
        .max()
        .orElse(0);
  }

  private static String pad(String text, int width) {
    return safe(text) + " ".repeat(Math.max(0, width - text.length()));
  }

  private static String safe(String text) {
    return Text.oneLine(text);
  }

  private static void line(StringBuilder out, String text) {
    out.append(text.stripTrailing()).append('\n');
  }
}
