package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.cli.internal.diagram.picture.Caption;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Sequence;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import dev.statecheck.cli.internal.gate.Gate;
import dev.statecheck.cli.internal.input.LoadedSpec;
import dev.statecheck.cli.internal.input.Workspace;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A checked spec, ready to be drawn. Each chart walks the graph as it is made, so keep it.
 *
 * @param report with accepted findings marked
 */
public record DrawableSpec(SpecModel spec, SpecReport report, DrawnGraph drawnGraph) {

  /**
   * Checks a spec as {@code verify} does. What goes wrong, in {@code then} too, becomes one of the
   * workspace's problems.
   */
  public static void check(Workspace workspace, LoadedSpec spec, Consumer<DrawableSpec> then) {
    workspace.explore(
        spec,
        exploration -> {
          SpecReport report = Gate.reportToDraw(workspace, spec, exploration);
          then.accept(new DrawableSpec(exploration.spec(), report, new DrawnGraph(exploration)));
        });
  }

  /** What the drawings of states leave out. */
  public List<String> shortfall() {
    return drawnGraph.shortfall();
  }

  /** The findings that have a trace, those that fail the gate first. */
  public List<FindingData> counterexamples() {
    return report.findings().stream()
        .filter(finding -> finding.trace().start() != null)
        .sorted((a, b) -> Boolean.compare(a.accepted() != null, b.accepted() != null))
        .toList();
  }

  public KindChart kinds() {
    return new KindChart(spec, drawnGraph, unreached());
  }

  public Chart concrete() {
    return new ConcreteChart(spec, drawnGraph, unreached());
  }

  private UnreachedStates unreached() {
    return new UnreachedStates(report, spec.wiring, drawnGraph.isWhole());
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
