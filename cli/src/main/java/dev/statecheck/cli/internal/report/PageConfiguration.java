package dev.statecheck.cli.internal.report;

import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.PendingTask;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.diagram.chart.Chart;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A configuration, as the page shows it.
 *
 * @param states for each running instance, its label and its state
 * @param waiting the unanswered calls, running timers and messages in flight
 * @param nodes for each view, the ids to light up
 */
record PageConfiguration(
    List<List<String>> states, List<String> waiting, Standing standing, List<List<String>> nodes) {
  private static final int MAX_LENGTH = 2_000;

  enum Standing {
    ORDINARY,
    FINAL,
    /** The search gave up before it got here. */
    UNEXPLORED,
    /** The checker cannot say where the step that leads here ends. */
    BROKEN
  }

  static PageConfiguration of(Configuration configuration, Standing standing, List<Chart> charts) {
    Wiring wiring = configuration.wiring();
    @Nullable Object[] all = configuration.states();
    List<Instance> running =
        wiring.instances().stream().filter(instance -> all[instance.index()] != null).toList();
    List<String> waiting = new ArrayList<>();
    for (PendingTask pending : configuration.pending()) {
      String owner = wiring.label(pending.run().instance(), ": ");
      waiting.add(
          shortened(
              owner
                  + task(pending.task())
                  + (pending.run().isOrphan() ? " from before a restart" : "")));
    }
    configuration.channels().stream()
        .flatMap(contents -> contents.messages().stream())
        .forEach(message -> waiting.add(shortened(Text.of(message) + " in flight")));
    return new PageConfiguration(
        running.stream()
            .map(instance -> List.of(instance.label(), shortened(Text.of(all[instance.index()]))))
            .toList(),
        waiting,
        standing,
        charts.stream()
            .map(
                chart ->
                    running.stream()
                        .map(instance -> chart.nodeOf(instance.index(), all))
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList())
            .toList());
  }

  private static String task(Task task) {
    if (task instanceof Task.Unanswered call) {
      return "the answer to " + call.call();
    } else if (task instanceof Task.Listening listening) {
      return "callbacks from " + listening.call();
    }
    return task instanceof Task.Timer timer
        ? "the timer for " + Text.of(timer.action())
        : "the queued " + Text.of(((Task.Queued) task).action());
  }

  static String shortened(String text) {
    return text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "…" : text;
  }
}
