package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A report as text, in the manner of a compiler's errors. Lines end in {@code \n}. */
public final class ReportText {
  /** More findings of one rule than this, under one cause, share a sentence. */
  private static final int MAX_LISTED = 3;

  private final Style style;

  public ReportText(Style style) {
    this.style = style;
  }

  /** The findings and gaps, then the verdict with its scope. */
  public String render(SpecReport report) {
    StringBuilder out = new StringBuilder();
    for (FindingData finding : report.leads()) {
      out.append(finding(report, finding)).append('\n');
    }
    for (Gap gap : report.gaps()) {
      out.append(gap(report, gap)).append('\n');
    }
    return out.append(verdict(report)).toString();
  }

  /** One finding, with those that follow from it. */
  public String finding(SpecReport report, FindingData finding) {
    String mark = finding.accepted() == null ? style.bad("✗") : style.warning("!");
    String headline = String.join("\n", TraceText.wrap(safe(finding.message()), ""));
    List<String> out = heading(mark, report, headline + "  " + tag(finding), finding.location());
    List<FindingData> followers = report.followers(finding);
    Stream.concat(Stream.of(finding), followers.stream())
        .map(FindingData::trace)
        .filter(trace -> trace.start() != null)
        .findFirst()
        .ifPresent(
            trace -> {
              out.add("");
              out.addAll(TraceText.lines(trace, style));
            });
    out.add("");
    finding
        .details()
        .forEach(detail -> TraceText.wrap(safe(detail), "").forEach(line -> out.add("  " + line)));
    followers.stream()
        .collect(Collectors.groupingBy(FindingData::rule, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(ofOneRule -> out.addAll(consequences(ofOneRule)));
    if (finding.accepted() != null) {
      out.add("  " + style.warning("accepted:") + " " + safe(finding.accepted()));
    }
    out.add(help(finding.help()));
    return text(out);
  }

  /** A trace: the start, then a numbered line for each step. */
  public String trace(Trace trace) {
    return text(TraceText.lines(trace, style));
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
    int leads = report.leads().size();
    int followers = report.findings().size() - leads;
    String following =
        " (and " + Text.number(followers) + (followers == 1 ? " that follows)" : " that follow)");
    String findings =
        Text.count(leads, "finding") + (followers == 0 ? "" : following) + " in " + size;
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
    List<String> notes = new ArrayList<>(scope.notes());
    if (report.findings().stream()
        .noneMatch(finding -> finding.rule() == RuleId.UNREACHED_BRANCH)) {
      notes.addAll(0, scope.unreached().notes(false));
    }
    scope(out, "note   ", notes);
    return text(out);
  }

  private List<String> consequences(List<FindingData> ofOneRule) {
    FindingData first = ofOneRule.get(0);
    boolean states = first.rule() == RuleId.UNREACHABLE_STATE;
    if (ofOneRule.size() <= MAX_LISTED || !(states || first.rule() == RuleId.UNUSED_ACTION)) {
      return ofOneRule.stream().map(one -> "  " + consequence(one) + "  " + tag(one)).toList();
    }
    String count = Text.number(ofOneRule.size());
    String names = ofOneRule.stream().map(FindingData::subject).collect(Collectors.joining(", "));
    List<String> lines = new ArrayList<>();
    lines.add(
        "  So "
            + count
            + (states ? " more states are never reached:  " : " actions are never handled:  ")
            + tag(first));
    Columns.wrap(safe(names), TraceText.MAX_WIDTH - 6)
        .forEach(line -> lines.add("    " + line.strip()));
    return lines;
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
    return "  "
        + style.strong("help:")
        + " "
        + help.lines().map(ReportText::safe).collect(Collectors.joining("\n        "));
  }

  private void scope(List<String> out, String label, List<String> entries) {
    for (int i = 0; i < entries.size(); i++) {
      String margin = i == 0 ? label : " ".repeat(label.length());
      out.add("    " + style.faint(margin + "  " + safe(entries.get(i))));
    }
  }

  private static String safe(String text) {
    return Text.oneLine(text);
  }

  private static String text(List<String> lines) {
    return lines.stream().map(line -> line.stripTrailing() + "\n").collect(Collectors.joining());
  }
}
