package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.spec.MonitorModel;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.util.ArrayList;
import java.util.List;

/** Shows the monitors what happens in one step. */
public final class MonitorStep {
  private MonitorStep() {}

  /** Each monitor's reading after a step that ends in {@code state}. */
  static List<MonitorModel.Reading> take(
      SpecModel spec,
      List<MonitorModel.Reading> before,
      Input input,
      List<Occurrence> occurrences,
      Object state) {
    List<MonitorModel.Reading> after = new ArrayList<>(before.size());
    for (MonitorModel monitor : spec.monitors) {
      MonitorModel.Reading now = before.get(monitor.number);
      // A broken monitor could go on growing, and the search with it.
      if (!now.broken() && monitor.isFollowedIn(state)) {
        now = updated(monitor, now, input, occurrences);
        if (monitor.brokenBy(now, state).isPresent()) {
          now = new MonitorModel.Reading(now.value(), now.key(), true);
        }
      }
      after.add(now);
    }
    return after.equals(before) ? before : List.copyOf(after);
  }

  /** Whether one of the monitor's updates runs in {@code step}, even if the value stays equal. */
  @SuppressWarnings("ReferenceEquality") // Each update makes a new reading.
  public static boolean updates(MonitorModel monitor, MonitorModel.Reading before, Step step) {
    return !before.broken() && updated(monitor, before, step.input(), step.occurrences()) != before;
  }

  private static MonitorModel.Reading updated(
      MonitorModel monitor,
      MonitorModel.Reading before,
      Input input,
      List<Occurrence> occurrences) {
    MonitorModel.Reading now = before;
    if (input instanceof Input.Completion completion
        && completion.pending().task() instanceof Task.Unanswered answered) {
      now = answered(monitor, now, answered.call(), completion.outcome());
    }
    Object shared = input.instance() < 0 ? input.arrival().action() : null;
    long sharers = 0;
    for (Occurrence occurrence : occurrences) {
      if (occurrence instanceof Occurrence.Called called) {
        now =
            answered(
                monitor, monitor.afterCall(now, called.call()), called.call(), called.outcome());
      } else if (occurrence instanceof Occurrence.Received received) {
        long instance = 1L << received.instance();
        boolean isShared = received.action().equals(shared) && (sharers & instance) == 0;
        now = isShared && sharers != 0 ? now : monitor.afterAction(now, received.action());
        sharers |= isShared ? instance : 0;
      }
    }
    return now;
  }

  private static MonitorModel.Reading answered(
      MonitorModel monitor, MonitorModel.Reading before, EnvCall call, Outcome outcome) {
    if (outcome instanceof Outcome.Completed completed) {
      return answered(monitor, before, call, completed.result());
    } else if (outcome instanceof Outcome.Returned returned) {
      return monitor.afterAnswer(before, call, returned.value());
    }
    return outcome instanceof Outcome.Done ? monitor.afterAnswer(before, call, null) : before;
  }
}
