package dev.statecheck.cli.internal.ci;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.JsonText;
import dev.statecheck.cli.internal.command.ToolVersion;
import dev.statecheck.cli.internal.gate.VerifyRun;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;

/** SARIF 2.1.0, with each trace as a code flow. */
public final class Sarif {
  /** GitHub refuses a file with a much longer flow, and shows no more than this. */
  private static final int MAX_STEPS = 1000;

  private final JsonGenerator json;

  private Sarif(JsonGenerator json) {
    this.json = json;
  }

  public static String render(VerifyRun run, CommandContext context) {
    List<CiEntry> entries = new CiEntries(context).all(run);
    return JsonText.of(json -> new Sarif(json).log(run, entries));
  }

  private void log(VerifyRun run, List<CiEntry> entries) throws IOException {
    json.writeStartObject();
    json.writeStringField("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
    json.writeStringField("version", "2.1.0");
    openListOfOne("runs");
    tool();
    openListOfOne("invocations");
    json.writeBooleanField("executionSuccessful", run.errors().isEmpty());
    json.writeNumberField("exitCode", run.exitCode());
    closeListOfOne();
    json.writeArrayFieldStart("results");
    for (CiEntry entry : entries) {
      result(entry);
    }
    json.writeEndArray();
    closeListOfOne();
    json.writeEndObject();
  }

  private void tool() throws IOException {
    json.writeObjectFieldStart("tool");
    json.writeObjectFieldStart("driver");
    json.writeStringField("name", "statecheck");
    json.writeStringField("semanticVersion", ToolVersion.get());
    json.writeArrayFieldStart("rules");
    for (RuleHelp rule : RuleHelp.all()) {
      json.writeStartObject();
      json.writeStringField("id", rule.id());
      message("shortDescription", rule.description());
      message("fullDescription", rule.description());
      message("help", rule.help());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndObject();
  }

  private void result(CiEntry entry) throws IOException {
    json.writeStartObject();
    json.writeStringField("ruleId", entry.rule());
    json.writeStringField(
        "level",
        switch (entry.kind()) {
          case ERROR, FINDING, INCOMPLETE_SPEC -> "error";
          case WARNING -> "warning";
          case ACCEPTED -> "note";
        });
    message("message", (entry.headline() + "\n" + String.join("\n", entry.advice())).strip());
    openListOfOne("locations");
    physicalLocation(entry.place());
    closeListOfOne();
    json.writeObjectFieldStart("partialFingerprints");
    json.writeStringField("statecheck/v1", entry.fingerprint());
    json.writeEndObject();
    if (!entry.trace().isEmpty()) {
      codeFlow(entry.trace());
    }
    if (entry.accepted() != null) {
      openListOfOne("suppressions");
      json.writeStringField("kind", "external");
      json.writeStringField("justification", entry.accepted());
      closeListOfOne();
    }
    json.writeEndObject();
  }

  private void codeFlow(List<CiEntry.FlowStep> trace) throws IOException {
    int hidden = trace.size() - MAX_STEPS;
    openListOfOne("codeFlows");
    if (hidden > 0) {
      message("message", "The trace's two ends; --format json has every step.");
    }
    openListOfOne("threadFlows");
    json.writeArrayFieldStart("locations");
    for (int i = 0; i < trace.size(); i++) {
      if (i < MAX_STEPS / 2 || i >= MAX_STEPS / 2 + hidden) {
        json.writeStartObject();
        json.writeNumberField("executionOrder", i);
        json.writeObjectFieldStart("location");
        physicalLocation(trace.get(i).place());
        message("message", trace.get(i).text());
        json.writeEndObject();
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    closeListOfOne();
    closeListOfOne();
  }

  private void physicalLocation(RepositoryLine place) throws IOException {
    json.writeObjectFieldStart("physicalLocation");
    json.writeObjectFieldStart("artifactLocation");
    String uri = URLEncoder.encode(place.path(), UTF_8).replace("+", "%20").replace("%2F", "/");
    if (place.path().matches("(?s)(/|[A-Za-z]:/).*")) {
      json.writeStringField("uri", "file:///" + uri.replaceFirst("^/", "").replace("%3A", ":"));
    } else {
      json.writeStringField("uri", uri);
      json.writeStringField("uriBaseId", "%SRCROOT%");
    }
    json.writeEndObject();
    json.writeObjectFieldStart("region");
    json.writeNumberField("startLine", place.line());
    json.writeEndObject();
    json.writeEndObject();
  }

  /** Even in SARIF's plain text, braces are placeholders and {@code [a](b)} is a link. */
  private void message(String field, String text) throws IOException {
    json.writeObjectFieldStart(field);
    json.writeStringField("text", text.replace("{", "{{").replace("}", "}}").replace("](", "] ("));
    json.writeEndObject();
  }

  private void openListOfOne(String field) throws IOException {
    json.writeArrayFieldStart(field);
    json.writeStartObject();
  }

  private void closeListOfOne() throws IOException {
    json.writeEndObject();
    json.writeEndArray();
  }
}
