package dev.statecheck.cli.internal.plan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.statecheck.checker.internal.planning.Plan;
import dev.statecheck.checker.internal.planning.Scenario;
import dev.statecheck.checker.internal.report.Story;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** Plans for programs. docs/planning.md lists the fields. */
final class PlanJson {
  private static final int FORMAT_VERSION = 1;

  private PlanJson() {}

  static void write(List<Planned> plans, OutputStream out) {
    JsonFactory factory =
        JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();
    try (JsonGenerator json = factory.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      json.writeStartObject();
      json.writeNumberField("formatVersion", FORMAT_VERSION);
      json.writeArrayFieldStart("specs");
      for (Planned planned : plans) {
        spec(planned, json);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
    json.writeArrayFieldStart("notes");
    for (String note : planned.notes()) {
      json.writeString(note);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("tests");
    for (Scenario test : plan == null ? List.<Scenario>of() : plan.tests()) {
      test(test.name(), planned.story(test), json);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void test(String name, Story story, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", name);
    json.writeStringField("start", Objects.requireNonNull(story.start()).state());
    json.writeArrayFieldStart("steps");
    for (Story.Line line : story.lines()) {
      json.writeStartObject();
      json.writeStringField("action", line.action());
      json.writeStringField("state", line.state());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
