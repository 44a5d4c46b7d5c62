package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.Excerpt;
import dev.statecheck.cli.internal.diagram.picture.Caption;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a report into a caption. It names no line of source, so moving code changes no picture. */
final class Captions {
  private static final int MAX_LISTED = 6;

  private Captions() {}

  static Caption brief(SpecReport report) {
    return new Caption(Text.oneLine(report.name()), verdict(report), List.of());
  }

  static Caption of(SpecReport report, @Nullable FindingData marked) {
    List<FindingData> findings = new ArrayList<>(report.findings());
    findings.sort((a, b) -> Boolean.compare(!isSame(a, marked), !isSame(b, marked)));
    List<Line> remarks = new ArrayList<>();
    remarks.addAll(few(findings.stream().map(found -> line(found, marked)).toList(), "finding"));
    String lead = findings.isEmpty() ? "" : "incomplete: ";
    List<Line> gaps =
        report.gaps().stream().map(gap -> Line.of(Tone.DOUBT, lead + gap.reason())).toList();
    remarks.addAll(few(gaps, "gap"));
    report.scope().bounds().forEach(bound -> remarks.add(Line.of(Tone.DETAIL, "bound: " + bound)));
    return brief(report).with(remarks);
  }

  static Line line(FindingData finding, @Nullable FindingData marked) {
    String text = finding.rule().id() + ": " + finding.message();
    return Line.of(
        tone(finding),
        text
            + (finding.accepted() == null ? "" : " (accepted)")
            + (isSame(finding, marked) ? " (path marked)" : ""));
  }

  static Tone tone(FindingData finding) {
    return finding.accepted() == null ? Tone.FAULT : Tone.DOUBT;
  }

  private static boolean isSame(FindingData finding, @Nullable FindingData other) {
    return other != null && other.key().equals(finding.key());
  }

  private static List<Line> few(List<Line> lines, String noun) {
    return Excerpt.few(
        lines, MAX_LISTED, more -> Line.of(Tone.DETAIL, "and " + Text.count(more, "more " + noun)));
  }

  private static Line verdict(SpecReport report) {
    // How far an unfinished search got depends on the machine, and a picture must not.
    String size =
        report.gaps().isEmpty()
            ? Text.count(report.states(), "state")
                + ", "
                + Text.count(report.transitions(), "transition")
            : "a graph that was explored in part";
    String findings = Text.count(report.findings().size(), "finding") + " in " + size;
    return switch (report.verdict()) {
      case VERIFIED -> Line.of(Tone.GOOD, "verified: " + size);
      case INCOMPLETE -> Line.of(Tone.DOUBT, "incomplete: no finding in " + size);
      case VIOLATED ->
          report.hasOpenFindings()
              ? Line.of(Tone.FAULT, "violated: " + findings)
              : Line.of(Tone.DOUBT, "violated, but accepted: " + findings);
    };
  }
}
