package dev.statecheck.cli.internal.plan;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.tools.plan.Plan;
import dev.statecheck.checker.internal.tools.plan.PlannedTest;
import dev.statecheck.cli.internal.command.JsonText;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Plans for programs. docs/planning.md lists the fields. */
final class PlanJson {
  private static final int FORMAT_VERSION = 1;

  private PlanJson() {}

  static String render(List<Planned> plans) {
    return JsonText.of(
        json -> {
          json.writeStartObject();
          json.writeNumberField("formatVersion", FORMAT_VERSION);
          json.writeArrayFieldStart("specs");
          for (Planned planned : plans) {
            spec(planned, json);
          }
          json.writeEndArray();
          json.writeEndObject();
        });
  }

  private static void strings(String field, List<String> values, JsonGenerator json)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(values.toArray(String[]::new), 0, values.size());
  }

  private static void spec(Planned planned, JsonGenerator json) throws IOException {
    Plan plan = planned.plan();
    json.writeStartObject();
    json.writeStringField("name", planned.report().name());
    if (plan != null) {
      json.writeObjectFieldStart("coverage");
      json.writeStringField("of", plan.criterion().id());
      json.writeNumberField("covered", plan.covered());
      json.writeNumberField("total", plan.total());
      json.writeBooleanField("fewestSteps", plan.minimal());
      json.writeEndObject();
    }
    strings("notes", planned.notes(), json);
    json.writeArrayFieldStart("tests");
    for (PlannedTest test : plan == null ? List.<PlannedTest>of() : plan.tests()) {
      test(test.name(), planned.trace(test), json);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void test(String name, Trace trace, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", name);
    json.writeStringField("start", Objects.requireNonNull(trace.start()).state());
    json.writeArrayFieldStart("steps");
    for (Trace.Line line : trace.lines()) {
      json.writeStartObject();
      if (!line.feature().isEmpty()) {
        json.writeStringField("feature", line.feature());
      }
      json.writeStringField("action", line.action());
      json.writeStringField("state", line.state());
      strings("notes", line.notes(), json);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
