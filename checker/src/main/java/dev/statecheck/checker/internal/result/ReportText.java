package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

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
    String mark = finding.accepted() == null ? style.bad("✗") : style.warning("!");
    List<String> out =
        heading(mark, report, safe(finding.message()) + "  " + tag(finding), finding.location());
    if (finding.trace().start() != null) {
      out.add("");
      out.addAll(rows(finding.trace()));
    }
    out.add("");
    finding.details().forEach(detail -> out.add("  " + safe(detail)));
    for (FindingData other : report.findings()) {
      if (isFolded(report, other) && finding.key().equals(other.cause())) {
        out.add("  " + consequence(other) + "  " + tag(other));
      }
    }
    if (finding.accepted() != null) {
      out.add("  " + style.warning("accepted:") + " " + safe(finding.accepted()));
    }
    out.add(help(finding.help()));
    return text(out);
  }

  /** A trace: the start, then a numbered line for each step. */
  public String trace(Trace trace) {
    return text(rows(trace));
  }

  private List<String> rows(Trace trace) {
    List<String> out = new ArrayList<>();
    List<Trace.Line> lines = trace.lines();
    String indent = " ".repeat(Integer.toString(lines.size()).length() + 4);
    int actionWidth = width(lines, ReportText::input);
    int resultWidth = width(lines, Trace.Line::result);
    int hidden = lines.size() - MAX_LINES;
    if (trace.start() != null) {
      row(out, indent, safe(trace.start().result()), trace.start().notes());
    }
    for (int i = 0; i < lines.size(); i++) {
      Trace.Line step = lines.get(i);
      if (i == trace.loopStart()) {
        out.add(indent + style.warning("then, for ever:"));
      }
      if (i < MAX_LINES / 2 || i >= MAX_LINES / 2 + hidden) {
        String number = (i + 1) + "  ";
        String text = pad(input(step), actionWidth) + "  → " + pad(step.result(), resultWidth);
        row(out, indent.substring(number.length()) + number, text, step.notes());
      } else if (i == MAX_LINES / 2) {
        out.add(indent + "… " + Text.count(hidden, "step") + "; --format json has them all");
      }
    }
    return out;
  }

  public String gap(SpecReport report, Gap gap) {
    String headline = safe(gap.reason()) + "  " + style.faint("[incomplete]");
    List<String> out = heading(style.warning("?"), report, headline, gap.location());
    out.add(help(gap.help()));
    return text(out);
  }

  /** The verdict's line, and under it the scope. */
  public String verdict(SpecReport report) {
    String name = name(report);
    String size =
        Text.count(report.states(), "state")
            + ", "
            + Text.count(report.transitions(), "transition");
    String findings = Text.count(report.findings().size(), "finding") + " in " + size;
    List<String> out = new ArrayList<>();
    out.add(
        switch (report.verdict()) {
          case VERIFIED -> style.good("✓") + name + "verified: " + size;
          case INCOMPLETE -> style.warning("?") + name + "incomplete: " + size + " so far";
          case VIOLATED ->
              report.hasOpenFindings()
                  ? style.bad("✗") + name + "violated: " + findings
                  : style.warning("!") + name + "violated, but accepted: " + findings;
        });
    VerdictScope scope = report.scope();
    scope(out, "values ", scope.values());
    scope(out, "assumes", scope.assumptions());
    scope(out, "bounds ", scope.bounds());
    scope(out, "note   ", scope.notes());
    return text(out);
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

  private List<String> heading(String mark, SpecReport report, String headline, Location location) {
    List<String> out = new ArrayList<>(List.of(mark + name(report) + headline));
    if (!location.equals(Location.UNKNOWN)) {
      out.add("  " + safe(location.toString()));
    }
    return out;
  }

  private String name(SpecReport report) {
    return " " + style.strong(safe(report.name())) + "  ";
  }

  private String tag(FindingData finding) {
    return style.faint("[" + finding.rule().id() + "]");
  }

  private String help(String help) {
    return "  " + style.strong("help:") + " " + safe(help);
  }

  private void scope(List<String> out, String label, List<String> entries) {
    for (int i = 0; i < entries.size(); i++) {
      String margin = i == 0 ? label : " ".repeat(label.length());
      out.add("    " + style.faint(margin + "  " + safe(entries.get(i))));
    }
  }

  /** The notes go beside the text if they fit, and otherwise under it, one on a line. */
  private void row(List<String> out, String margin, String text, List<String> notes) {
    String beside = safe(String.join("; ", notes));
    if (margin.length() + text.length() + beside.length() <= MAX_WIDTH) {
      out.add(style.faint(margin) + text + "    " + style.faint(beside));
      return;
    }
    out.add(style.faint(margin) + text);
    notes.forEach(note -> out.add(" ".repeat(margin.length() + 4) + style.faint(safe(note))));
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

  private static String text(List<String> lines) {
    return lines.stream().map(line -> line.stripTrailing() + "\n").collect(Collectors.joining());
  }
}
