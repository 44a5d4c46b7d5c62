package dev.statecheck.cli.internal.ci;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.JsonText;
import dev.statecheck.cli.internal.gate.VerifyRun;
import java.io.IOException;

/** GitLab's code quality report. */
public final class GitLabCodeQuality {
  private GitLabCodeQuality() {}

  public static String render(VerifyRun run, CommandContext context) {
    return JsonText.of(
        json -> {
          json.writeStartArray();
          for (CiEntry entry : new CiEntries(context).all(run)) {
            issue(json, entry);
          }
          json.writeEndArray();
        });
  }

  private static void issue(JsonGenerator json, CiEntry entry) throws IOException {
    json.writeStartObject();
    String accepted = entry.accepted() == null ? "" : " (accepted: " + entry.accepted() + ")";
    json.writeStringField("description", entry.headline() + accepted);
    json.writeStringField("check_name", entry.rule());
    json.writeStringField("fingerprint", entry.fingerprint());
    json.writeStringField(
        "severity",
        switch (entry.kind()) {
          case ERROR -> "blocker";
          case FINDING -> "critical";
          case INCOMPLETE_SPEC -> "major";
          case WARNING -> "minor";
          case ACCEPTED -> "info";
        });
    json.writeObjectFieldStart("location");
    json.writeStringField("path", entry.place().path());
    json.writeObjectFieldStart("lines");
    json.writeNumberField("begin", entry.place().line());
    json.writeEndObject();
    json.writeEndObject();
    json.writeObjectFieldStart("content");
    json.writeStringField("body", MarkdownSummary.block(entry.text()));
    json.writeEndObject();
    json.writeEndObject();
  }
}
