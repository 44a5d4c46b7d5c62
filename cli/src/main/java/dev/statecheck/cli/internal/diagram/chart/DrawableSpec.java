package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.cli.internal.diagram.picture.Caption;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Sequence;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A checked spec, ready to be drawn. Each chart walks the graph as it is made, so keep it. */
public final class DrawableSpec {
  private final SpecModel spec;
  private final SpecReport report;
  private final DrawnGraph drawnGraph;
  private final UnreachedStates unreached;

  /** {@code report} is the exploration's, with accepted findings marked. */
  public DrawableSpec(Exploration exploration, SpecReport report) {
    this.spec = exploration.spec();
    this.report = report;
    this.drawnGraph = new DrawnGraph(exploration);
    this.unreached = new UnreachedStates(report, spec.wiring, drawnGraph.isWhole());
  }

  public SpecModel spec() {
    return spec;
  }

  public SpecReport report() {
    return report;
  }

  public DrawnGraph drawnGraph() {
    return drawnGraph;
  }

  /** What the drawings of states leave out. */
  public List<String> shortfall() {
    return drawnGraph.shortfall().stream().toList();
  }

  /** The findings that have a trace, those that fail the gate first. */
  public List<FindingData> counterexamples() {
    return report.findings().stream()
        .filter(finding -> finding.trace().start() != null)
        .sorted((a, b) -> Boolean.compare(a.accepted() != null, b.accepted() != null))
        .toList();
  }

  public KindChart kinds() {
    return new KindChart(spec, drawnGraph, unreached);
  }

  public Chart concrete() {
    return new ConcreteChart(spec, drawnGraph, unreached);
  }

  public Chart overview() {
    return new OverviewChart(spec);
  }

  /** Whether there are other features to show it among. */
  public boolean hasPeers() {
    return spec.wiring.composed()
        || Features.of(spec.wiring).stream()
            .anyMatch(feature -> !feature.reads().isEmpty() || !feature.sends().isEmpty());
  }

  /** Flags every finding where its trace ends, and marks the path of {@code marked}. */
  public Diagram draw(Chart chart, @Nullable FindingData marked) {
    Caption caption = Captions.of(report, marked);
    if (!(chart instanceof OverviewChart)) {
      caption = caption.with(shortfall().stream().map(text -> Line.of(Tone.DOUBT, text)).toList());
    }
    return new FindingMarks(chart, spec.wiring)
        .apply(chart.draw(caption), report.findings(), marked);
  }

  public Sequence sequence(FindingData finding) {
    return new SequenceChart(spec, finding).draw(Captions.brief(report));
  }
}
