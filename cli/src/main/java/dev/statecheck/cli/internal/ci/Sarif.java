package dev.statecheck.cli.internal.ci;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.JsonObject;
import dev.statecheck.cli.internal.command.JsonText;
import dev.statecheck.cli.internal.command.ToolVersion;
import dev.statecheck.cli.internal.gate.VerifyRun;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;

/** SARIF 2.1.0, with each trace as a code flow. */
public final class Sarif {
  /** GitHub refuses a file with a much longer flow, and shows no more than this. */
  private static final int MAX_STEPS = 1000;

  private Sarif() {}

  public static String render(VerifyRun run, SarifCategory category, CommandContext context) {
    JsonObject driver =
        JsonObject.of("name", "statecheck")
            .with("semanticVersion", ToolVersion.get())
            .with("rules", RuleHelp.all().stream().map(Sarif::rule).toList());
    // Code scanning refuses an upload with a failed invocation, and keeps the alerts that it has.
    // That is right only if no code was loaded. A broken spec is a result like any other.
    JsonObject invocation =
        JsonObject.of("executionSuccessful", run.loaded()).with("exitCode", run.exitCode());
    List<JsonObject> open = new ArrayList<>();
    // It also opens an alert for every result, even a suppressed one.
    List<JsonObject> accepted = new ArrayList<>();
    for (CiEntry entry : new CiEntries(context).all(run)) {
      (entry.accepted() == null ? open : accepted).add(result(entry));
    }
    JsonObject onlyRun =
        JsonObject.of("tool", JsonObject.of("driver", driver))
            .with("automationDetails", JsonObject.of("id", category.id(context)))
            .with("invocations", List.of(invocation))
            .with("results", open)
            .with("properties", JsonObject.of("acceptedResults", accepted));
    return JsonText.of(
        JsonObject.of("$schema", "https://json.schemastore.org/sarif-2.1.0.json")
            .with("version", "2.1.0")
            .with("runs", List.of(onlyRun)));
  }

  private static JsonObject rule(RuleHelp rule) {
    return JsonObject.of("id", rule.id())
        .with("shortDescription", message(rule.description()))
        .with("fullDescription", message(rule.description()))
        .with("help", message(rule.help()));
  }

  private static JsonObject result(CiEntry entry) {
    String level =
        switch (entry.kind()) {
          case ERROR, FINDING, INCOMPLETE_SPEC -> "error";
          case WARNING -> "warning";
          case ACCEPTED -> "note";
        };
    String text = entry.headline() + "\n" + String.join("\n", entry.advice());
    JsonObject suppression =
        JsonObject.of("kind", "external").with("justification", entry.accepted());
    // Code scanning reads only the second. Left to itself it would hash the line, and so take two
    // findings of one rule on one line for the same alert.
    JsonObject fingerprints =
        JsonObject.of("statecheck/v1", entry.fingerprint())
            .with("primaryLocationLineHash", entry.fingerprint() + ":1");
    return JsonObject.of("ruleId", entry.rule())
        .with("level", level)
        .with("message", message(text.strip()))
        .with("locations", List.of(location(entry.place())))
        .with("partialFingerprints", fingerprints)
        .with("codeFlows", entry.trace().isEmpty() ? null : List.of(codeFlow(entry.trace())))
        .with("suppressions", entry.accepted() == null ? null : List.of(suppression));
  }

  private static JsonObject codeFlow(List<CiEntry.FlowStep> trace) {
    int hidden = trace.size() - MAX_STEPS;
    List<JsonObject> steps = new ArrayList<>();
    for (int i = 0; i < trace.size(); i++) {
      if (i < MAX_STEPS / 2 || i >= MAX_STEPS / 2 + hidden) {
        CiEntry.FlowStep step = trace.get(i);
        JsonObject location = location(step.place()).with("message", message(step.text()));
        steps.add(JsonObject.of("executionOrder", i).with("location", location));
      }
    }
    JsonObject remark = message("The trace's two ends; --format json has every step.");
    return JsonObject.of("message", hidden > 0 ? remark : null)
        .with("threadFlows", List.of(JsonObject.of("locations", steps)));
  }

  private static JsonObject location(RepositoryLine place) {
    String uri = URLEncoder.encode(place.path(), UTF_8).replace("+", "%20").replace("%2F", "/");
    JsonObject artifact =
        place.path().matches("(?s)(/|[A-Za-z]:/).*")
            ? JsonObject.of("uri", "file:///" + uri.replaceFirst("^/", "").replace("%3A", ":"))
            : JsonObject.of("uri", uri).with("uriBaseId", "%SRCROOT%");
    JsonObject region = JsonObject.of("startLine", place.line());
    return JsonObject.of(
        "physicalLocation", JsonObject.of("artifactLocation", artifact).with("region", region));
  }

  /** Even in SARIF's plain text, braces are placeholders and {@code [a](b)} is a link. */
  private static JsonObject message(String text) {
    return JsonObject.of("text", text.replace("{", "{{").replace("}", "}}").replace("](", "] ("));
  }
}
