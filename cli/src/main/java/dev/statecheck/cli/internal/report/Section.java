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

  /** {@code accepted} is the reason, or empty; {@code trace} has hops of the {@link PageGraph}. */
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
    List<Finding> findings =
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
        report.gaps().stream()
            .map(gap -> new Gap(gap.reason(), gap.help(), gap.location().toString()))
            .toList(),
        report.scope(),
        drawable.shortfall(),
        drawable.drawnGraph().isWhole(),
        views,
        kinds.matrices(),
        kinds.nodesByName().entrySet().stream()
            .map(entry -> new Kind(entry.getKey(), entry.getValue()))
            .toList(),
        graph.data());
  }

  private static Finding finding(
      FindingData found, DrawableSpec drawable, PageGraph graph, Engines engines) {
    return new Finding(
        found.rule().id(),
        found.subject(),
        found.message(),
        found.details(),
        found.help(),
        found.location().toString(),
        found.accepted() == null ? "" : found.accepted(),
        found.cause() == null ? "" : found.cause().rule().id() + ": " + found.cause().subject(),
        graph.follow(found.trace()),
        found.trace().loopStart(),
        found.trace().start() == null
            ? new View("Sequence", "", "This finding has no trace.")
            : view("Sequence", drawable.sequence(found), engines));
  }

  private static View view(String title, Picture picture, Engines engines) {
    try {
      return new View(title, Svg.write(Scene.withoutCaption(picture, engines)), "");
    } catch (BadInput e) {
      return new View(title, "", String.valueOf(e.getMessage()));
    }
  }
}
