package dev.statecheck.cli.internal.plan;

import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.tools.plan.Plan;
import dev.statecheck.checker.internal.tools.plan.PlannedTest;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.LogLines;

/** A plan for people: each test as a trace, then the coverage. */
final class PlanText {
  private PlanText() {}

  static String render(Planned planned, Style style) {
    ReportText reports = new ReportText(style);
    StringBuilder out = new StringBuilder();
    String name = style.strong(Text.oneLine(planned.report().name())) + "  ";
    Plan plan = planned.plan();
    if (plan == null) {
      planned.report().gaps().forEach(gap -> out.append(reports.gap(planned.report(), gap)));
      out.append(style.warning("?")).append(' ').append(name).append("incomplete\n");
    } else {
      int number = 0;
      for (PlannedTest test : plan.tests()) {
        out.append(name).append("test ").append(++number).append(": ").append(test.name());
        out.append('\n').append(reports.trace(planned.trace(test))).append('\n');
      }
      out.append(plan.covered() == plan.total() ? style.good("✓") : style.warning("!"));
      out.append(' ').append(name).append(plan.summary());
      out.append(plan.minimal() ? ", in the fewest steps possible\n" : "\n");
    }
    planned.notes().forEach(note -> out.append("    " + style.faint("note  " + note) + "\n"));
    return LogLines.defuse(out + "\n");
  }
}
