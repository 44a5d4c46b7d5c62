package dev.statecheck.cli.internal.ci;

import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.ci.CiEntry.EntryKind;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.gate.VerifyRun;
import dev.statecheck.cli.internal.gate.VerifyRun.Checked;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Lists a run's findings, gaps and problems alike, so that no format can leave one kind out. */
final class CiEntries {
  static final ReportText TEXT = new ReportText(Style.PLAIN);

  private final RepositoryPaths paths;

  CiEntries(CommandContext context) {
    this.paths = new RepositoryPaths(context);
  }

  /** The worst first. */
  List<CiEntry> all(VerifyRun run) {
    return list(run, SpecReport::findings);
  }

  private List<CiEntry> list(VerifyRun run, Function<SpecReport, List<FindingData>> findings) {
    List<CiEntry> entries = new ArrayList<>(problems(run));
    run.specs().forEach(spec -> entries.addAll(of(spec, findings.apply(spec.report()))));
    entries.sort(Comparator.comparing(CiEntry::kind));
    return entries;
  }

  /** Without the findings that only follow from another, whose text already mentions them. */
  List<CiEntry> folded(VerifyRun run) {
    return list(run, SpecReport::leads);
  }

  List<CiEntry> problems(VerifyRun run) {
    List<CiEntry> entries = new ArrayList<>();
    run.errors()
        .forEach(error -> entries.add(problem(error, EntryKind.ERROR, CiEntry.NOT_CHECKED)));
    run.warnings()
        .forEach(warning -> entries.add(problem(warning, EntryKind.WARNING, CiEntry.WARNING)));
    return entries;
  }

  List<CiEntry> of(Checked spec) {
    return of(spec, spec.report().findings());
  }

  private List<CiEntry> of(Checked spec, List<FindingData> findings) {
    List<CiEntry> entries = new ArrayList<>();
    findings.forEach(finding -> entries.add(finding(spec, finding)));
    for (int i = 0; i < spec.report().gaps().size(); i++) {
      entries.add(gap(spec, i));
    }
    return entries;
  }

  private CiEntry finding(Checked spec, FindingData finding) {
    RepositoryLine place = place(spec, finding.location());
    String accepted = finding.accepted() == null ? null : Text.oneLine(finding.accepted());
    List<String> advice = new ArrayList<>(finding.details());
    if (accepted != null) {
      advice.add("accepted: " + accepted);
    }
    advice.add("help: " + finding.help());
    return new CiEntry(
        accepted == null ? EntryKind.FINDING : EntryKind.ACCEPTED,
        finding.rule().id(),
        List.of(spec.className(), spec.report().name(), distinctSubject(spec.report(), finding)),
        Text.oneLine(spec.report().name() + ": " + finding.message()),
        advice.stream().map(Text::oneLine).toList(),
        TEXT.finding(spec.report(), finding),
        place,
        trace(spec, finding.trace(), place),
        accepted);
  }

  /** A subject's first finding goes by the subject alone, which is how servers already know it. */
  private static String distinctSubject(SpecReport report, FindingData finding) {
    FindingKey key = finding.key();
    boolean first =
        report.findings().stream()
            .map(FindingData::key)
            .noneMatch(
                other ->
                    other.withoutVariant().equals(key.withoutVariant())
                        && other.compareTo(key) < 0);
    return first ? key.subject() : key.subject() + " " + key.variant();
  }

  private CiEntry gap(Checked spec, int index) {
    Gap gap = spec.report().gaps().get(index);
    return new CiEntry(
        EntryKind.INCOMPLETE_SPEC,
        CiEntry.INCOMPLETE,
        // By index, since the reason holds counts that differ from run to run.
        List.of(spec.className(), spec.report().name(), Integer.toString(index)),
        Text.oneLine(spec.report().name() + " is incomplete: " + gap.reason()),
        List.of("help: " + Text.oneLine(gap.help())),
        TEXT.gap(spec.report(), gap),
        place(spec, gap.location()),
        List.of(),
        null);
  }

  private CiEntry problem(Problem problem, EntryKind kind, String rule) {
    List<String> lines = (problem.message().strip() + "\n").lines().map(Text::oneLine).toList();
    RepositoryLine place = paths.of(problem).orElseGet(paths::project);
    String where = problem.file() == null ? "" : "  " + Text.oneLine(place.path());
    String line = where.isEmpty() ? "" : where + ":" + place.line() + "\n";
    return new CiEntry(
        kind,
        rule,
        List.of(place.path(), problem.message()),
        lines.get(0),
        lines.subList(1, lines.size()),
        (kind == EntryKind.ERROR ? "error: " : "warning: ")
            + String.join("\n  ", lines)
            + "\n"
            + line,
        place,
        List.of(),
        null);
  }

  private List<CiEntry.FlowStep> trace(Checked spec, Trace trace, RepositoryLine fallback) {
    List<CiEntry.FlowStep> steps = new ArrayList<>();
    if (trace.start() != null) {
      steps.add(step(spec, trace.start(), "Starts in ", fallback));
    }
    for (int i = 0; i < trace.lines().size(); i++) {
      Trace.Line line = trace.lines().get(i);
      String loop = i == trace.loopStart() ? "Then, for ever: " : "";
      String feature = line.feature().isEmpty() ? "" : line.feature() + ": ";
      steps.add(
          step(spec, line, (i + 1) + ". " + loop + feature + line.action() + " → ", fallback));
    }
    return steps;
  }

  private CiEntry.FlowStep step(
      Checked spec, Trace.Line line, String lead, RepositoryLine fallback) {
    String notes = line.notes().isEmpty() ? "" : "; " + String.join("; ", line.notes());
    return new CiEntry.FlowStep(
        Text.oneLine(lead + line.result() + notes),
        paths.of(line.location(), spec.sources()).orElse(fallback));
  }

  private RepositoryLine place(Checked spec, Location location) {
    return paths
        .of(location, spec.sources())
        .or(() -> paths.of(spec.report().location(), spec.sources()))
        .orElseGet(paths::project);
  }
}
