package dev.statecheck.cli.internal.verify;

import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.cli.internal.ci.GitHubAnnotations;
import dev.statecheck.cli.internal.ci.GitLabCodeQuality;
import dev.statecheck.cli.internal.ci.JUnitXml;
import dev.statecheck.cli.internal.ci.MarkdownSummary;
import dev.statecheck.cli.internal.ci.Sarif;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The ways to write a run down. */
enum ReportFormat {
  TEXT,
  JSON,
  SARIF,
  GITHUB,
  MARKDOWN,
  GITLAB,
  JUNIT;

  static ReportFormat named(String name) {
    List<String> names = Stream.of(values()).map(f -> f.name().toLowerCase(Locale.ROOT)).toList();
    if (!names.contains(name.toLowerCase(Locale.ROOT))) {
      throw new BadInput(
          "There is no format '%s'. The formats are: %s."
              .formatted(name, String.join(", ", names)));
    }
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  String render(VerifyRun run, CommandContext session) {
    return switch (this) {
      case TEXT -> new RunText(Style.PLAIN).whole(run);
      case JSON -> RunJson.render(run, session);
      case SARIF -> Sarif.render(run, session);
      case GITHUB -> GitHubAnnotations.render(run, session);
      case MARKDOWN -> MarkdownSummary.render(run, session);
      case GITLAB -> GitLabCodeQuality.render(run, session);
      case JUNIT -> JUnitXml.render(run, session);
    };
  }
}
