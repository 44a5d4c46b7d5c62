package dev.statecheck.cli.internal.ci;

import dev.statecheck.checker.internal.report.Gap;
import dev.statecheck.checker.internal.report.ReportText;
import dev.statecheck.checker.internal.report.Story;
import dev.statecheck.checker.internal.report.Style;
import dev.statecheck.checker.internal.report.Violation;
import dev.statecheck.checker.internal.values.Text;
import dev.statecheck.cli.internal.ci.Entry.Kind;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.command.Session;
import dev.statecheck.cli.internal.verify.VerifyRun;
import dev.statecheck.cli.internal.verify.VerifyRun.Checked;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Lists a run's findings, gaps and problems alike, so that no format can leave one kind out. */
final class Entries {
  static final ReportText TEXT = new ReportText(Style.PLAIN);

  private final Places places;

  Entries(Session session) {
    this.places = new Places(session);
  }

  /** The worst first. */
  List<Entry> all(VerifyRun run) {
    List<Entry> entries = new ArrayList<>(problems(run));
    run.specs().forEach(spec -> entries.addAll(of(spec)));
    entries.sort(Comparator.comparing(Entry::kind));
    return entries;
  }

  /** For people: as in the terminal, a finding that only follows from another is told under it. */
  List<Entry> folded(VerifyRun run) {
    String terminal =
        run.specs().stream().map(spec -> TEXT.render(spec.report())).collect(Collectors.joining());
    return all(run).stream()
        .filter(entry -> !entry.isFinding() || terminal.contains(entry.text()))
        .toList();
  }

  List<Entry> problems(VerifyRun run) {
    List<Entry> entries = new ArrayList<>();
    run.errors().forEach(error -> entries.add(problem(error, Kind.ERROR, Entry.NOT_CHECKED)));
    run.warnings().forEach(warning -> entries.add(problem(warning, Kind.WARNING, Entry.WARNING)));
    return entries;
  }

  List<Entry> of(Checked spec) {
    List<Entry> entries = new ArrayList<>();
    spec.report().findings().forEach(finding -> entries.add(finding(spec, finding)));
    for (int i = 0; i < spec.report().gaps().size(); i++) {
      entries.add(gap(spec, i));
    }
    return entries;
  }

  private Entry finding(Checked spec, Violation finding) {
    Place place = place(spec, finding.location());
    String accepted = finding.accepted() == null ? null : Text.oneLine(finding.accepted());
    List<String> advice = new ArrayList<>(finding.details());
    if (accepted != null) {
      advice.add("accepted: " + accepted);
    }
    advice.add("help: " + finding.help());
    return new Entry(
        accepted == null ? Kind.FINDING : Kind.ACCEPTED,
        finding.rule().id(),
        List.of(spec.className(), spec.report().name(), finding.subject()),
        Text.oneLine(spec.report().name() + ": " + finding.message()),
        advice.stream().map(Text::oneLine).toList(),
        TEXT.finding(spec.report(), finding),
        place,
        trace(spec, finding.story(), place),
        accepted);
  }

  private Entry gap(Checked spec, int index) {
    Gap gap = spec.report().gaps().get(index);
    return new Entry(
        Kind.GAP,
        Entry.INCOMPLETE,
        // The reason will not do: it holds counts that differ from run to run.
        List.of(spec.className(), spec.report().name(), Integer.toString(index)),
        Text.oneLine(spec.report().name() + " is incomplete: " + gap.reason()),
        List.of("help: " + Text.oneLine(gap.help())),
        TEXT.gap(spec.report(), gap),
        place(spec, gap.location()),
        List.of(),
        null);
  }

  private Entry problem(Problem problem, Kind kind, String rule) {
    List<String> lines = (problem.message().strip() + "\n").lines().map(Text::oneLine).toList();
    Place place = places.of(problem).orElseGet(places::project);
    String where = problem.file() == null ? "" : "  " + Text.oneLine(place.path());
    String line = where.isEmpty() ? "" : where + ":" + place.line() + "\n";
    return new Entry(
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

  private List<Entry.Step> trace(Checked spec, Story story, Place fallback) {
    List<Entry.Step> steps = new ArrayList<>();
    if (story.start() != null) {
      steps.add(step(spec, story.start(), "Starts in ", fallback));
    }
    for (int i = 0; i < story.lines().size(); i++) {
      Story.Line line = story.lines().get(i);
      String loop = i == story.loopStart() ? "Then, for ever: " : "";
      String feature = line.feature().isEmpty() ? "" : line.feature() + ": ";
      steps.add(
          step(spec, line, (i + 1) + ". " + loop + feature + line.action() + " → ", fallback));
    }
    return steps;
  }

  private Entry.Step step(Checked spec, Story.Line line, String lead, Place fallback) {
    String notes = line.notes().isEmpty() ? "" : "; " + String.join("; ", line.notes());
    return new Entry.Step(
        Text.oneLine(lead + line.result() + notes),
        places.of(line.location(), spec.sources()).orElse(fallback));
  }

  private Place place(Checked spec, Location location) {
    return places
        .of(location, spec.sources())
        .or(() -> places.of(spec.report().location(), spec.sources()))
        .orElseGet(places::project);
  }
}
