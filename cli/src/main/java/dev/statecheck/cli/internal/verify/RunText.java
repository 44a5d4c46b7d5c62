package dev.statecheck.cli.internal.verify;

import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.LogLines;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.gate.VerifyRun;
import java.util.ArrayList;
import java.util.List;

/** A run as text, in pieces, so that each spec can be shown as soon as it is checked. */
final class RunText {
  private final Style style;

  RunText(Style style) {
    this.style = style;
  }

  String spec(SpecReport report) {
    return LogLines.defuse(new ReportText(style).render(report)) + "\n";
  }

  /** Such as {@code 3 specs: 2 verified, 1 violated}. */
  String summary(VerifyRun run) {
    List<String> parts = new ArrayList<>();
    for (String outcome : List.of("verified", "violated", "violated but accepted", "incomplete")) {
      long count = run.specs().stream().filter(s -> outcome(s.report()).equals(outcome)).count();
      if (count > 0) {
        parts.add(Text.number(count) + " " + outcome);
      }
    }
    String line = Text.count(run.specs().size(), "spec");
    line += parts.isEmpty() ? " checked" : ": " + String.join(", ", parts);
    if (!run.errors().isEmpty()) {
      line += "; " + Text.count(run.errors().size(), "error");
    }
    return switch (run.exitCode()) {
          case ExitCode.OK -> style.good(line);
          case ExitCode.INCOMPLETE -> style.warning(line);
          default -> style.bad(line);
        }
        + "\n";
  }

  /** The whole run for a file, with the warnings and errors that otherwise go to standard error. */
  String whole(VerifyRun run) {
    StringBuilder text = new StringBuilder();
    run.specs().forEach(spec -> text.append(spec(spec.report())));
    run.warnings().forEach(warning -> text.append(problem("warning: ", warning)));
    run.errors().forEach(error -> text.append(problem("error: ", error)));
    return text.append(summary(run)).toString();
  }

  private static String problem(String label, Problem problem) {
    List<String> lines = problem.message().lines().map(LogLines::inert).toList();
    return label + String.join("\n  ", lines) + "\n";
  }

  private static String outcome(SpecReport report) {
    if (report.hasOpenFindings()) {
      return "violated";
    } else if (!report.gaps().isEmpty()) {
      return "incomplete";
    }
    return report.findings().isEmpty() ? "verified" : "violated but accepted";
  }
}
