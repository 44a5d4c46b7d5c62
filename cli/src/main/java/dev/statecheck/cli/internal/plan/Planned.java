package dev.statecheck.cli.internal.plan;

import dev.statecheck.checker.internal.graph.Narrator;
import dev.statecheck.checker.internal.planning.Plan;
import dev.statecheck.checker.internal.planning.Scenario;
import dev.statecheck.checker.internal.report.SpecReport;
import dev.statecheck.checker.internal.report.Story;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.values.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A spec with its plan, which is null if its graph was not explored whole. */
record Planned(SpecModel spec, SpecReport report, @Nullable Plan plan) {
  Story story(Scenario test) {
    return new Narrator(spec).tell(test.steps(), -1);
  }

  /** Where the plan falls short, and what else stands in the way of green tests. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (plan == null) {
      notes.add("there is no plan, as the graph was not explored whole");
    } else {
      notes.addAll(plan.notes());
    }
    if (!report.findings().isEmpty()) {
      notes.add("`statecheck verify` shows " + Text.count(report.findings().size(), "finding"));
    }
    return notes;
  }
}
