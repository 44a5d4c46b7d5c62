package dev.statecheck.cli.internal.verify;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.JsonText;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.gate.VerifyRun;
import dev.statecheck.cli.internal.layout.SourceFiles;
import dev.statecheck.model.internal.Location;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A run as JSON. Fields may be added, but none changes its meaning within a format version. */
final class RunJson {
  private static final int FORMAT_VERSION = 1;

  private final JsonGenerator json;
  private final CommandContext context;

  private RunJson(JsonGenerator json, CommandContext context) {
    this.json = json;
    this.context = context;
  }

  static String render(VerifyRun run, CommandContext context) {
    return JsonText.of(json -> new RunJson(json, context).run(run));
  }

  private void run(VerifyRun run) throws IOException {
    json.writeStartObject();
    json.writeNumberField("formatVersion", FORMAT_VERSION);
    json.writeNumberField("exitCode", run.exitCode());
    json.writeArrayFieldStart("specs");
    for (VerifyRun.Checked spec : run.specs()) {
      spec(spec.report(), spec.sources());
    }
    json.writeEndArray();
    problems("errors", run.errors());
    problems("warnings", run.warnings());
    json.writeEndObject();
  }

  private void spec(SpecReport report, SourceFiles sources) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", report.name());
    json.writeStringField("verdict", report.verdict().name().toLowerCase(Locale.ROOT));
    json.writeNumberField("states", report.states());
    json.writeNumberField("configurations", report.configurations());
    json.writeNumberField("transitions", report.transitions());
    location(report.location(), sources);
    json.writeArrayFieldStart("findings");
    for (FindingData finding : report.findings()) {
      finding(finding, sources);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("incomplete");
    for (Gap gap : report.gaps()) {
      json.writeStartObject();
      json.writeStringField("reason", gap.reason());
      json.writeStringField("help", gap.help());
      location(gap.location(), sources);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeObjectFieldStart("scope");
    strings("values", report.scope().values());
    strings("assumptions", report.scope().assumptions());
    strings("bounds", report.scope().bounds());
    strings("notes", report.scope().notes());
    json.writeEndObject();
    json.writeEndObject();
  }

  private void finding(FindingData finding, SourceFiles sources) throws IOException {
    json.writeStartObject();
    json.writeStringField("rule", finding.rule().id());
    json.writeStringField("subject", finding.subject());
    json.writeStringField("message", finding.message());
    strings("details", finding.details());
    json.writeStringField("help", finding.help());
    location(finding.location(), sources);
    if (finding.accepted() != null) {
      json.writeStringField("accepted", finding.accepted());
    }
    if (finding.cause() != null) {
      json.writeObjectFieldStart("cause");
      json.writeStringField("rule", finding.cause().rule().id());
      json.writeStringField("subject", finding.cause().subject());
      json.writeEndObject();
    }
    trace(finding.trace());
    json.writeEndObject();
  }

  private void trace(Trace trace) throws IOException {
    if (trace.start() != null) {
      json.writeStringField("start", trace.start().state());
    }
    json.writeArrayFieldStart("trace");
    for (Trace.Line step : trace.lines()) {
      json.writeStartObject();
      if (!step.feature().isEmpty()) {
        json.writeStringField("feature", step.feature());
      }
      json.writeStringField("action", step.action());
      json.writeStringField("state", step.state());
      strings("notes", step.notes());
      json.writeEndObject();
    }
    json.writeEndArray();
    if (trace.loopStart() >= 0) {
      json.writeNumberField("loopStart", trace.loopStart());
    }
  }

  private void problems(String field, List<Problem> problems) throws IOException {
    json.writeArrayFieldStart(field);
    for (Problem problem : problems) {
      json.writeStartObject();
      json.writeStringField("message", problem.message());
      Path file = problem.file();
      if (file != null) {
        location(String.valueOf(file.getFileName()), problem.line(), Optional.of(file));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void location(Location location, SourceFiles sources) throws IOException {
    location(location.file(), location.line(), sources.find(location));
  }

  private void location(String file, int line, Optional<Path> path) throws IOException {
    json.writeObjectFieldStart("location");
    json.writeStringField("file", file);
    json.writeNumberField("line", line);
    if (path.isPresent()) {
      json.writeStringField("path", context.display(path.get()));
    }
    json.writeEndObject();
  }

  private void strings(String field, List<String> values) throws IOException {
    json.writeArrayFieldStart(field);
    for (String value : values) {
      json.writeString(value);
    }
    json.writeEndArray();
  }
}
