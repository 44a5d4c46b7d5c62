package dev.statecheck.cli.internal.report;

import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.VerdictScope;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.diagram.chart.Chart;
import dev.statecheck.cli.internal.diagram.chart.DrawableSpec;
import dev.statecheck.cli.internal.diagram.chart.KindChart;
import dev.statecheck.cli.internal.diagram.chart.Matrix;
import dev.statecheck.cli.internal.diagram.layout.Engines;
import dev.statecheck.cli.internal.diagram.paint.Scene;
import dev.statecheck.cli.internal.diagram.paint.Svg;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Picture;
import java.util.ArrayList;
import java.util.List;

/**
 * All that the page shows of one spec.
 *
 * @param feature the name that a recorded history goes by
 * @param shortfall what the diagrams and matrices leave out
 * @param whole whether they leave out nothing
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
    List<Finding> findings,
    List<Gap> gaps,
    VerdictScope scope,
    List<String> shortfall,
    boolean whole,
    List<View> views,
    List<Matrix> matrices,
    List<Kind> kinds,
    PageGraph.Data tour) {

  // Past these, a drawing of every value is no help.
  private static final int MAX_VALUES = 40;
  private static final int MAX_VALUE_ARROWS = 100;

  /** A drawing, or else the {@code problem} that there is none. */
  record View(String title, String svg, String problem) {}

  /** {@code accepted} is the reason, or empty; {@code trace} has hops of the tour. */
  record Finding(
      String rule,
      String subject,
      String message,
      List<String> details,
      String help,
      String location,
      String accepted,
      String cause,
      List<List<Integer>> trace,
      int loopStart,
      View sequence) {}

  record Gap(String reason, String help, String location) {}

  /** A node of the first view, and the names that a recorded history has for it. */
  record Kind(List<String> names, String node) {}

  static Section of(DrawableSpec survey, Engines engines) {
    KindChart kinds = survey.kinds();
    List<Chart> charts = new ArrayList<>(List.of(kinds));
    List<View> views = new ArrayList<>(List.of(view("States", survey.draw(kinds, null), engines)));
    SpecReport report = survey.report();
    if (report.states() <= MAX_VALUES && report.states() != kinds.nodesByName().size()) {
      Chart concrete = survey.concrete();
      Diagram values = survey.draw(concrete, null);
      if (values.arrows().size() <= MAX_VALUE_ARROWS) {
        charts.add(concrete);
        views.add(view("Values", values, engines));
      }
    }
    if (survey.hasPeers()) {
      Chart overview = survey.overview();
      charts.add(overview);
      views.add(view("Overview", survey.draw(overview, null), engines));
    }
    PageGraph tour = new PageGraph(survey, charts);
    List<Finding> findings =
        report.findings().stream().map(found -> finding(found, survey, tour, engines)).toList();
    return new Section(
        report.name(),
        survey.spec().wiring.name(),
        survey.spec().wiring.composed(),
        report.location().toString(),
        report.verdict(),
        report.states(),
        report.configurations(),
        report.transitions(),
        findings,
        report.gaps().stream()
            .map(gap -> new Gap(gap.reason(), gap.help(), gap.location().toString()))
            .toList(),
        report.scope(),
        survey.shortfall(),
        survey.walk().isWhole(),
        views,
        kinds.matrices(),
        kinds.nodesByName().entrySet().stream()
            .map(entry -> new Kind(entry.getKey(), entry.getValue()))
            .toList(),
        tour.data());
  }

  private static Finding finding(
      FindingData found, DrawableSpec survey, PageGraph tour, Engines engines) {
    return new Finding(
        found.rule().id(),
        found.subject(),
        found.message(),
        found.details(),
        found.help(),
        found.location().toString(),
        found.accepted() == null ? "" : found.accepted(),
        found.cause() == null ? "" : found.cause().rule().id() + ": " + found.cause().subject(),
        tour.follow(found.trace()),
        found.trace().loopStart(),
        found.trace().start() == null
            ? new View("Sequence", "", "This finding has no trace.")
            : view("Sequence", survey.sequence(found), engines));
  }

  private static View view(String title, Picture picture, Engines engines) {
    try {
      return new View(title, Svg.write(Scene.withoutCaption(picture, engines)), "");
    } catch (BadInput e) {
      return new View(title, "", String.valueOf(e.getMessage()));
    }
  }
}
