package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;

/**
 * Draws the states that the drawn graph lacks. Only the checker may call one unreachable.
 *
 * @param whole whether the drawn graph has all that is within the bounds
 */
record UnreachedStates(SpecReport report, Wiring wiring, boolean whole) {

  /** {@code state} is named as in a finding, but without its feature. */
  Diagram.Node node(
      Definition feature, String state, String id, String group, List<Line> description) {
    List<Line> lines = new ArrayList<>(description);
    lines.add(Line.of(Tone.DETAIL, reason(feature, state)));
    boolean unreachable = isUnreachable(feature, state);
    return new Diagram.Node(
        id, group, unreachable ? Diagram.Look.UNREACHABLE : Diagram.Look.UNKNOWN, lines);
  }

  String reason(Definition feature, String state) {
    if (isUnreachable(feature, state)) {
      return "unreachable";
    }
    boolean bounded = whole && !report.scope().bounds().isEmpty();
    return bounded ? "not within the bounds" : "not in the part drawn";
  }

  private boolean isUnreachable(Definition feature, String state) {
    String subject = wiring.prefix(feature) + state;
    return report.findings().stream()
        .anyMatch(
            found -> found.rule() == RuleId.UNREACHABLE_STATE && found.subject().equals(subject));
  }
}
