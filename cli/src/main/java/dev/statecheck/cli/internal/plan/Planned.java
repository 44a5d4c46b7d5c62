package dev.statecheck.cli.internal.plan;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.checker.internal.tools.plan.Plan;
import dev.statecheck.checker.internal.tools.plan.PlannedTest;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A spec with its plan, which is null if its graph was not explored whole. */
record Planned(SpecModel spec, SpecReport report, @Nullable Plan plan) {
  Trace trace(PlannedTest test) {
    return new TraceBuilder(spec).tell(test.steps(), -1);
  }

  /** Where the plan falls short, and what else stands in the way of green tests. */
  List<String> notes() {
    String none = "there is no plan, as the graph was not explored whole";
    List<String> notes = new ArrayList<>(plan == null ? List.of(none) : plan.notes());
    if (!report.findings().isEmpty()) {
      notes.add("`statecheck verify` shows " + Text.count(report.findings().size(), "finding"));
    }
    return notes;
  }
}
