package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.MonitorModel;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.MonitorStep;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Remarks;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** After each step, what must {@code always} hold of each monitor does. */
final class MonitorRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.MONITOR;
  }

  @Override
  public boolean appliesTo(SpecModel spec) {
    return !spec.monitors.isEmpty();
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    SpecModel spec = semantics.spec();
    if (semantics.firstMemory().monitors().isEmpty()) {
      return;
    }
    Set<MonitorModel> updated = ConcurrentHashMap.newKeySet();
    checks.monitors((step, out) -> check(spec, step, updated, out));
    checks.validity(
        graph -> new Remarks(List.of(), List.of(), List.of(), notes(spec, updated, graph.whole())));
  }

  private void check(SpecModel spec, Step step, Set<MonitorModel> updated, Reporter out) {
    if (!step.hasEnd()) {
      return;
    }
    Memory before = step.from() == null ? Memory.atStart(spec) : step.from().memory();
    Memory after = step.to() == null ? before.after(spec, step) : step.to().memory();
    for (int i = 0; i < after.monitors().size(); i++) {
      MonitorModel monitor = spec.monitors.get(i);
      MonitorModel.Reading now = after.monitors().get(i);
      if (!updated.contains(monitor)
          && MonitorStep.updates(monitor, before.monitors().get(i), step)) {
        updated.add(monitor);
      }
      if (now.broken() && !before.monitors().get(i).broken()) {
        out.report(
            new FindingKey(id(), monitor.name),
            () -> {
              FindingData finding = finding(monitor, now, step.lastState(spec.wiring));
              // Its settles is not checked from here on, which accepting this finding must not
              // hide.
              return monitor.settles() ? finding.hidingSteps() : finding;
            });
      }
    }
  }

  private FindingData finding(MonitorModel monitor, MonitorModel.Reading reading, Object state) {
    return FindingData.of(
            id(),
            monitor.name,
            "A run breaks \"" + monitor.name + "\"",
            "follow the monitor's value along the trace, and change the step where it goes wrong",
            monitor
                .brokenBy(reading, state)
                .map(MonitorModel.ValueCondition::location)
                .orElse(monitor.location))
        .withDetails(
            List.of(
                "The monitor's value is %s, and the state is %s."
                    .formatted(Text.of(reading.value()), Text.of(state)),
                "The monitor is not checked past a step that breaks it."));
  }

  private static List<String> notes(SpecModel spec, Set<MonitorModel> updated, boolean whole) {
    List<String> notes = new ArrayList<>();
    for (MonitorModel monitor : spec.monitors) {
      if (!monitor.requiresSomething()) {
        notes.add(
            "the monitor \"%s\" requires nothing; add .always(…) or .settles(…)"
                .formatted(monitor.name));
      }
      if (whole && !updated.contains(monitor)) {
        notes.add(
            "nothing ever updates the monitor \"%s\", so it stays %s; give it an onAction, onCall or onAnswer for something that happens"
                .formatted(monitor.name, Text.of(monitor.initial.value())));
      }
    }
    return notes;
  }
}
