package dev.statecheck.cli.internal.plan;

import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.tools.plan.Plan;
import dev.statecheck.checker.internal.tools.plan.PlannedTest;
import dev.statecheck.cli.internal.command.JsonObject;
import dev.statecheck.cli.internal.command.JsonText;
import dev.statecheck.cli.internal.verify.RunJson;
import java.util.List;
import java.util.Objects;

/** Plans for programs. docs/planning.md lists the fields. */
final class PlanJson {
  private static final int FORMAT_VERSION = 1;

  private PlanJson() {}

  static String render(List<Planned> plans) {
    List<JsonObject> specs = plans.stream().map(PlanJson::spec).toList();
    return JsonText.of(JsonObject.of("formatVersion", FORMAT_VERSION).with("specs", specs));
  }

  private static JsonObject spec(Planned planned) {
    Plan plan = planned.plan();
    List<PlannedTest> tests = plan == null ? List.of() : plan.tests();
    return JsonObject.of("name", planned.report().name())
        .with("coverage", plan == null ? null : coverage(plan))
        .with("notes", planned.notes())
        .with("tests", tests.stream().map(test -> test(test.name(), planned.trace(test))).toList());
  }

  private static JsonObject coverage(Plan plan) {
    return JsonObject.of("of", plan.criterion().id())
        .with("covered", plan.covered())
        .with("total", plan.total())
        .with("fewestSteps", plan.minimal());
  }

  private static JsonObject test(String name, Trace trace) {
    return JsonObject.of("name", name)
        .with("start", Objects.requireNonNull(trace.start()).state())
        .with("steps", trace.lines().stream().map(RunJson::step).toList());
  }
}
