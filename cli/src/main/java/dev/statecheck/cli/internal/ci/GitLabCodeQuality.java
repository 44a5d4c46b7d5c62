package dev.statecheck.cli.internal.ci;

import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.JsonObject;
import dev.statecheck.cli.internal.command.JsonText;
import dev.statecheck.cli.internal.gate.VerifyRun;

/** GitLab's code quality report. */
public final class GitLabCodeQuality {
  private GitLabCodeQuality() {}

  public static String render(VerifyRun run, CommandContext context) {
    return JsonText.of(
        new CiEntries(context).all(run).stream().map(GitLabCodeQuality::issue).toList());
  }

  private static JsonObject issue(CiEntry entry) {
    String accepted = entry.accepted() == null ? "" : " (accepted: " + entry.accepted() + ")";
    JsonObject lines = JsonObject.of("begin", entry.place().line());
    return JsonObject.of("description", entry.headline() + accepted)
        .with("check_name", entry.rule())
        .with("fingerprint", entry.fingerprint())
        .with("severity", severity(entry))
        .with("location", JsonObject.of("path", entry.place().path()).with("lines", lines))
        .with("content", JsonObject.of("body", MarkdownSummary.block(entry.text())));
  }

  private static String severity(CiEntry entry) {
    return switch (entry.kind()) {
      case ERROR -> "blocker";
      case FINDING -> "critical";
      case INCOMPLETE_SPEC -> "major";
      case WARNING -> "minor";
      case ACCEPTED -> "info";
    };
  }
}
