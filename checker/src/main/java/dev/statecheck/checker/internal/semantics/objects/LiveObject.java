package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Step;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** One object that takes the steps of a path in turn, where the search made a new one for each. */
public final class LiveObject implements AutoCloseable {
  private final ObjectSteps steps;
  private final ObjectGraph graph;
  private ObjectRun run;

  public LiveObject(Semantics semantics) {
    this.steps = ObjectSteps.of(semantics);
    this.graph = steps.graph;
    this.run = new ObjectRun(graph);
  }

  @Override
  public void close() {
    run.close();
  }

  /** Whether only a search can find the moments at which the object's clock matters. */
  public static boolean needsSearch(Semantics semantics) {
    return ObjectSteps.of(semantics).graph.feature.hasClock();
  }

  /**
   * Takes the path's next step, the start first. Returns what was expected and what happened, or
   * nothing if they agree.
   */
  public List<String> take(Step planned) {
    LocalConfiguration from = planned.from() == null ? null : planned.from().locals().get(0);
    if (from == null && graph.spec().startsElsewhere()) {
      run.replay(steps.reached(Objects.requireNonNull(planned.to()).locals().get(0)).sequence);
      return List.of();
    }
    Reached source = from == null ? graph.beforeStart : steps.reached(from);
    Move move =
        from == null
            ? Move.CREATE
            : Objects.requireNonNull(steps.moveOf(from, Semantics.localInput(planned.input())));
    Attempt expected =
        graph.attempts(source, move).stream()
            .filter(
                attempt ->
                    planned.occurrences().containsAll(attempt.result().effects().occurrences()))
            .max(Comparator.comparing(attempt -> attempt.result().effects().occurrences().size()))
            .orElseThrow();
    CallResult actual =
        graph.results.attempt(run, source.sequence, move, Choices.repeating(expected.branch()));
    boolean agrees = actual.matches(expected.result());
    if (!agrees && !graph.feature.timing.clockMoves()) {
      return List.of(expected.result().describe(), actual.describe());
    } else if (!graph.isFollowed(source, expected.result())
        && actual.status() != CallResult.CallStatus.REFUSED) {
      // The search goes on from the object as it was.
      run.close();
      run = new ObjectRun(graph).replay(source.sequence);
    } else if (!agrees) {
      // It has drifted to another moment between the same deadlines.
      run.close();
      run =
          new ObjectRun(graph)
              .replay(Objects.requireNonNullElse(graph.targetOf(expected), source).sequence);
    }
    return List.of();
  }
}
