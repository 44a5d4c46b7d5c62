package dev.statecheck.checker.internal.objects;

import dev.statecheck.checker.internal.graph.Edge;
import dev.statecheck.checker.internal.graph.Narrator;
import dev.statecheck.checker.internal.graph.StateGraph;
import dev.statecheck.checker.internal.report.Story;
import dev.statecheck.checker.internal.report.Violation;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.values.Identity;
import dev.statecheck.checker.internal.values.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives a finding the trace of some calls, ending as the object did and not as the graph does. */
final class Retelling {
  private Retelling() {}

  static Violation of(StateGraph graph, Violation finding, List<Object> calls, Reply last) {
    Violation located =
        Violation.of(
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
    Story story = new Narrator(graph.spec()).tell(steps, -1);
    List<Story.Line> lines = new ArrayList<>(story.lines());
    if (!lines.isEmpty()) {
      lines.add(ending(lines.remove(lines.size() - 1), last));
    }
    return located.withStory(new Story(story.start(), lines, -1));
  }

  private static Optional<Edge> edgeFor(StateGraph graph, int node, Object call) {
    return graph.edgesFrom(node).stream()
        .filter(edge -> Identity.of(edge.step().action()).equals(Identity.of(call)))
        .findFirst();
  }

  private static Story.Line ending(Story.Line line, Reply reply) {
    Object before = line.step().from() == null ? null : line.step().from().state();
    Object after = reply.state() == null ? before : reply.state();
    String result =
        switch (reply.sort()) {
          case ACCEPTED, ASTRAY -> after == null ? "?" : Text.change(before, after);
          case REFUSED -> "refused";
          case DIRTY, FAILED, UNREADABLE -> "throws";
        };
    return new Story.Line(
        line.feature(),
        line.action(),
        Text.of(after),
        result,
        List.of(),
        line.location(),
        line.step());
  }
}
