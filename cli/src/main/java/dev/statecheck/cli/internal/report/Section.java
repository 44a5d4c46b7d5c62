package dev.statecheck.cli.internal.report;

import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.VerdictScope;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.JsonObject;
import dev.statecheck.cli.internal.diagram.chart.Chart;
import dev.statecheck.cli.internal.diagram.chart.DrawableSpec;
import dev.statecheck.cli.internal.diagram.chart.KindChart;
import dev.statecheck.cli.internal.diagram.chart.Matrix;
import dev.statecheck.cli.internal.diagram.layout.Engines;
import dev.statecheck.cli.internal.diagram.paint.Scene;
import dev.statecheck.cli.internal.diagram.paint.Svg;
import dev.statecheck.cli.internal.diagram.picture.Abridgement;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that the page shows of one spec.
 *
 * @param feature the name that a recorded history goes by
 * @param shortfall what the diagrams and matrices leave out
 * @param whole whether they leave out nothing
 * @param kinds each node of the first view, with the names that a recorded history has for it
 */
record Section(
    String name,
    String feature,
    boolean composed,
    String location,
    Verdict verdict,
    long states,
    long configurations,
    long transitions,
    List<JsonObject> findings,
    List<JsonObject> gaps,
    JsonObject scope,
    List<String> shortfall,
    boolean whole,
    List<View> views,
    List<Matrix> matrices,
    List<JsonObject> kinds,
    JsonObject tour) {

  // Past these, a drawing of every value is no help.
  private static final int MAX_VALUES = 40;
  private static final int MAX_VALUE_ARROWS = 100;

  /** A drawing. The {@code problem} says why it is missing or partial, if it is. */
  record View(String title, String svg, String problem) {}

  static Section of(DrawableSpec drawable, Engines engines) {
    KindChart kinds = drawable.kinds();
    List<Chart> charts = new ArrayList<>(List.of(kinds));
    List<View> views =
        new ArrayList<>(List.of(view("States", drawable.draw(kinds, null), engines)));
    SpecReport report = drawable.report();
    if (report.states() <= MAX_VALUES && report.states() != kinds.nodesByName().size()) {
      Chart concrete = drawable.concrete();
      Diagram values = drawable.draw(concrete, null);
      if (values.arrows().size() <= MAX_VALUE_ARROWS) {
        charts.add(concrete);
        views.add(view("Values", values, engines));
      }
    }
    if (drawable.hasPeers()) {
      Chart overview = drawable.overview();
      charts.add(overview);
      views.add(view("Overview", drawable.draw(overview, null), engines));
    }
    PageGraph graph = new PageGraph(drawable, charts);
    List<JsonObject> findings =
        report.findings().stream().map(found -> finding(found, drawable, graph, engines)).toList();
    return new Section(
        report.name(),
        drawable.spec().wiring.name(),
        drawable.spec().wiring.composed(),
        report.location().toString(),
        report.verdict(),
        report.states(),
        report.configurations(),
        report.transitions(),
        findings,
        report.gaps().stream().map(Section::gap).toList(),
        scope(report.scope()),
        drawable.shortfall(),
        drawable.drawnGraph().isWhole(),
        views,
        kinds.matrices(),
        kinds.nodesByName().entrySet().stream()
            .map(entry -> JsonObject.of("names", entry.getKey()).with("node", entry.getValue()))
            .toList(),
        graph.data());
  }

  private static JsonObject scope(VerdictScope scope) {
    return JsonObject.of("values", scope.values())
        .with("assumptions", scope.assumptions())
        .with("bounds", scope.bounds())
        .with(
            "notes",
            Stream.concat(scope.unreached().notes(true).stream(), scope.notes().stream()).toList());
  }

  private static JsonObject gap(Gap gap) {
    return JsonObject.of("reason", gap.reason())
        .with("help", gap.help())
        .with("location", gap.location().toString());
  }

  private static JsonObject finding(
      FindingData found, DrawableSpec drawable, PageGraph graph, Engines engines) {
    FindingKey cause = found.cause();
    View sequence =
        found.trace().start() == null
            ? new View("Sequence", "", "This finding has no trace.")
            : view("Sequence", drawable.sequence(found), engines);
    return JsonObject.of("rule", found.rule().id())
        .with("subject", found.subject())
        .with("message", found.message())
        .with("details", found.details())
        .with("help", found.help())
        .with("location", found.location().toString())
        .with("accepted", found.accepted() == null ? "" : found.accepted())
        .with("cause", cause == null ? "" : cause.rule().id() + ": " + cause.subject())
        .with("trace", graph.follow(found.trace()))
        .with("loopStart", found.trace().loopStart())
        .with("sequence", sequence);
  }

  private static View view(String title, Picture picture, Engines engines) {
    try {
      Optional<Abridgement> abridged = Abridgement.of(picture);
      Scene scene =
          Scene.withoutCaption(abridged.isPresent() ? abridged.get().part() : picture, engines);
      return new View(title, Svg.write(scene), abridged.map(Abridgement::remark).orElse(""));
    } catch (BadInput e) {
      return new View(title, "", String.valueOf(e.getMessage()));
    }
  }
}
