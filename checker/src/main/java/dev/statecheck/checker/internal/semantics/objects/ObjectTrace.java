package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.List;

/** Gives a finding the trace of some calls, ending as the object did and not as the graph does. */
final class ObjectTrace {
  private ObjectTrace() {}

  static FindingData of(
      Semantics semantics, FindingData finding, List<Object> calls, CallResult last) {
    FindingData located =
        FindingData.of(
                finding.rule(),
                finding.subject(),
                finding.message(),
                finding.help(),
                semantics.spec().location)
            .withDetails(finding.details());
    List<Step> steps = new ArrayList<>();
    semantics.starts(PurityCheck.NONE, steps::add);
    steps.subList(1, steps.size()).clear();
    for (Object call : calls) {
      Configuration from = steps.get(steps.size() - 1).to();
      if (from == null) {
        return located;
      }
      semantics.steps(from, new Input.Dispatch(0, call), PurityCheck.NONE, steps::add);
    }
    Trace trace = new TraceBuilder(semantics.spec()).tell(steps, -1);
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
          case DIRTY, FAILED, UNREADABLE -> "throws";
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
