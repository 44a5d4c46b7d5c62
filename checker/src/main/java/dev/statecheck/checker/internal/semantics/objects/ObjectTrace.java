package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gives a finding the trace of some moves, ending as the object did and not as the graph does. */
final class ObjectTrace {
  private ObjectTrace() {}

  static FindingData of(
      Semantics semantics, FindingData finding, CallSequence sequence, CallResult last) {
    SpecModel spec = semantics.spec();
    FindingData located =
        FindingData.of(
                finding.rule(),
                finding.subject(),
                finding.message(),
                finding.help(),
                finding.location().equals(Location.UNKNOWN) ? spec.location : finding.location())
            .withVariant(finding.variant())
            .withDetails(finding.details());
    ObjectSteps objects = ObjectSteps.of(semantics);
    List<Step> steps = new ArrayList<>();
    for (Attempt attempt : sequence.attempts()) {
      List<Step> ways = new ArrayList<>();
      Configuration from = steps.isEmpty() ? null : steps.get(steps.size() - 1).to();
      Reached source = objects.graph.beforeStart;
      if (steps.isEmpty()) {
        semantics.starts(PurityCheck.NONE, ways::add);
      } else if (from == null) {
        return located;
      } else {
        source = objects.reached(from.locals().get(0));
        Input input =
            attempt.move() instanceof Move.Perform perform
                ? new Input.Dispatch(0, perform.call)
                : source.sequence().view().work().offerOf(attempt.move()).input();
        semantics.steps(from, input, PurityCheck.NONE, ways::add);
      }
      steps.add(
          ways.get(
              Math.max(
                  0,
                  objects.graph.attempts(source, attempt.move()).stream()
                      .map(one -> Arrays.toString(one.branch()))
                      .toList()
                      .indexOf(Arrays.toString(attempt.branch())))));
    }
    Trace trace = new TraceBuilder(spec).tell(steps, -1);
    List<Trace.Line> lines = new ArrayList<>(trace.lines());
    if (!lines.isEmpty()) {
      lines.add(ending(lines.remove(lines.size() - 1), last));
    }
    return located.withTrace(new Trace(trace.start(), lines, -1));
  }

  private static Trace.Line ending(Trace.Line line, CallResult last) {
    Object before = line.step().from() == null ? null : line.step().from().state();
    Object after = last.state() == null ? before : last.state();
    String result =
        switch (last.status()) {
          case ACCEPTED, DIVERGED -> after == null ? "?" : Text.change(before, after);
          case REFUSED -> "refused";
          case STOPPED -> "?";
          case DIRTY, FAILED, UNREADABLE -> last.isMismatch() ? "differs" : "throws";
        };
    return new Trace.Line(
        line.feature(),
        line.action(),
        Text.of(after),
        result,
        List.of(),
        line.location(),
        line.step());
  }
}
