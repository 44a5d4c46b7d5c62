package dev.statecheck.cli.internal.verify;

import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.cli.internal.ci.GitHubAnnotations;
import dev.statecheck.cli.internal.ci.GitLabCodeQuality;
import dev.statecheck.cli.internal.ci.JUnitXml;
import dev.statecheck.cli.internal.ci.MarkdownSummary;
import dev.statecheck.cli.internal.ci.Sarif;
import dev.statecheck.cli.internal.ci.SarifCategory;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.gate.VerifyRun;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The formats of {@code --format} and {@code --report}. */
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

  String render(VerifyRun run, SarifCategory category, CommandContext context) {
    return switch (this) {
      case TEXT -> new RunText(Style.PLAIN).whole(run);
      case JSON -> new RunJson(context).render(run);
      case SARIF -> Sarif.render(run, category, context);
      case GITHUB -> GitHubAnnotations.render(run, context);
      case MARKDOWN -> MarkdownSummary.render(run, context);
      case GITLAB -> GitLabCodeQuality.render(run, context);
      case JUNIT -> JUnitXml.render(run, context);
    };
  }
}
