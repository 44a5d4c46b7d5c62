package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives a finding the trace of some calls, ending as the object did and not as the graph does. */
final class ObjectTrace {
  private ObjectTrace() {}

  static FindingData of(
      StateGraph graph, FindingData finding, List<Object> calls, CallResult last) {
    FindingData located =
        FindingData.of(
                finding.rule(),
                finding.subject(),
                finding.message(),
                finding.help(),
                graph.spec().location)
            .withDetails(finding.details());
    Edge edge = graph.starts().get(0);
    List<Step> steps = new ArrayList<>(List.of(edge.step()));
    for (Object call : calls) {
      Optional<Edge> next =
          edge.staysInGraph() ? edgeFor(graph, edge.target(), call) : Optional.empty();
      if (next.isEmpty()) {
        return located;
      }
      edge = next.get();
      steps.add(edge.step());
    }
    Trace trace = new TraceBuilder(graph.spec()).tell(steps, -1);
    List<Trace.Line> lines = new ArrayList<>(trace.lines());
    if (!lines.isEmpty()) {
      lines.add(ending(lines.remove(lines.size() - 1), last));
    }
    return located.withTrace(new Trace(trace.start(), lines, -1));
  }

  private static Optional<Edge> edgeFor(StateGraph graph, int node, Object call) {
    return graph.edgesFrom(node).stream()
        .filter(edge -> Identity.of(edge.step().action()).equals(Identity.of(call)))
        .findFirst();
  }

  private static Trace.Line ending(Trace.Line line, CallResult reply) {
    Object before = line.step().from() == null ? null : line.step().from().state();
    Object after = reply.state() == null ? before : reply.state();
    String result =
        switch (reply.sort()) {
          case ACCEPTED, ASTRAY -> after == null ? "?" : Text.change(before, after);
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
