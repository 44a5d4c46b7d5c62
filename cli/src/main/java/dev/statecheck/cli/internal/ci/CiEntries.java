package dev.statecheck.cli.internal.ci;

import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.ci.CiEntry.Kind;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.verify.VerifyRun;
import dev.statecheck.cli.internal.verify.VerifyRun.Checked;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Lists a run's findings, gaps and problems alike, so that no format can leave one kind out. */
final class CiEntries {
  static final ReportText TEXT = new ReportText(Style.PLAIN);

  private final RepositoryPaths places;

  CiEntries(CommandContext session) {
    this.places = new RepositoryPaths(session);
  }

  /** The worst first. */
  List<CiEntry> all(VerifyRun run) {
    List<CiEntry> entries = new ArrayList<>(problems(run));
    run.specs().forEach(spec -> entries.addAll(of(spec)));
    entries.sort(Comparator.comparing(CiEntry::kind));
    return entries;
  }

  /** For people: as in the terminal, a finding that only follows from another is told under it. */
  List<CiEntry> folded(VerifyRun run) {
    String terminal =
        run.specs().stream().map(spec -> TEXT.render(spec.report())).collect(Collectors.joining());
    return all(run).stream()
        .filter(entry -> !entry.isFinding() || terminal.contains(entry.text()))
        .toList();
  }

  List<CiEntry> problems(VerifyRun run) {
    List<CiEntry> entries = new ArrayList<>();
    run.errors().forEach(error -> entries.add(problem(error, Kind.ERROR, CiEntry.NOT_CHECKED)));
    run.warnings().forEach(warning -> entries.add(problem(warning, Kind.WARNING, CiEntry.WARNING)));
    return entries;
  }

  List<CiEntry> of(Checked spec) {
    List<CiEntry> entries = new ArrayList<>();
    spec.report().findings().forEach(finding -> entries.add(finding(spec, finding)));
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
        accepted == null ? Kind.FINDING : Kind.ACCEPTED,
        finding.rule().id(),
        List.of(spec.className(), spec.report().name(), finding.subject()),
        Text.oneLine(spec.report().name() + ": " + finding.message()),
        advice.stream().map(Text::oneLine).toList(),
        TEXT.finding(spec.report(), finding),
        place,
        trace(spec, finding.trace(), place),
        accepted);
  }

  private CiEntry gap(Checked spec, int index) {
    Gap gap = spec.report().gaps().get(index);
    return new CiEntry(
        Kind.GAP,
        CiEntry.INCOMPLETE,
        // The reason will not do: it holds counts that differ from run to run.
        List.of(spec.className(), spec.report().name(), Integer.toString(index)),
        Text.oneLine(spec.report().name() + " is incomplete: " + gap.reason()),
        List.of("help: " + Text.oneLine(gap.help())),
        TEXT.gap(spec.report(), gap),
        place(spec, gap.location()),
        List.of(),
        null);
  }

  private CiEntry problem(Problem problem, Kind kind, String rule) {
    List<String> lines = (problem.message().strip() + "\n").lines().map(Text::oneLine).toList();
    RepositoryLine place = places.of(problem).orElseGet(places::project);
    String where = problem.file() == null ? "" : "  " + Text.oneLine(place.path());
    String line = where.isEmpty() ? "" : where + ":" + place.line() + "\n";
    return new CiEntry(
        kind,
        rule,
        List.of(place.path(), problem.message()),
        lines.get(0),
        lines.subList(1, lines.size()),
        (kind == Kind.ERROR ? "error: " : "warning: ") + String.join("\n  ", lines) + "\n" + line,
        place,
        List.of(),
        null);
  }

  private List<CiEntry.Step> trace(Checked spec, Trace trace, RepositoryLine fallback) {
    List<CiEntry.Step> steps = new ArrayList<>();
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

  private CiEntry.Step step(Checked spec, Trace.Line line, String lead, RepositoryLine fallback) {
    String notes = line.notes().isEmpty() ? "" : "; " + String.join("; ", line.notes());
    return new CiEntry.Step(
        Text.oneLine(lead + line.result() + notes),
        places.of(line.location(), spec.sources()).orElse(fallback));
  }

  private RepositoryLine place(Checked spec, Location location) {
    return places
        .of(location, spec.sources())
        .or(() -> places.of(spec.report().location(), spec.sources()))
        .orElseGet(places::project);
  }
}
