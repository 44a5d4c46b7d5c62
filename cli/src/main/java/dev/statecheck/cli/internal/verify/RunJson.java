package dev.statecheck.cli.internal.verify;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.UnreachedCode;
import dev.statecheck.checker.internal.result.VerdictScope;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.JsonObject;
import dev.statecheck.cli.internal.command.JsonText;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.gate.VerifyRun;
import dev.statecheck.cli.internal.layout.SourceFiles;
import dev.statecheck.model.internal.Location;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A run as JSON. Fields may be added, but none changes its meaning within a format version. */
public final class RunJson {
  private static final int FORMAT_VERSION = 1;

  private final CommandContext context;

  RunJson(CommandContext context) {
    this.context = context;
  }

  String render(VerifyRun run) {
    return JsonText.of(
        JsonObject.of("formatVersion", FORMAT_VERSION)
            .with("exitCode", run.exitCode())
            .with("specs", run.specs().stream().map(this::spec).toList())
            .with("errors", run.errors().stream().map(this::problem).toList())
            .with("warnings", run.warnings().stream().map(this::problem).toList()));
  }

  private JsonObject spec(VerifyRun.Checked spec) {
    SpecReport report = spec.report();
    SourceFiles sources = spec.sources();
    return JsonObject.of("name", report.name())
        .with("verdict", report.verdict())
        .with("states", report.states())
        .with("configurations", report.configurations())
        .with("transitions", report.transitions())
        .with("location", location(report.location(), sources))
        .with("findings", report.findings().stream().map(one -> finding(one, sources)).toList())
        .with("incomplete", report.gaps().stream().map(gap -> gap(gap, sources)).toList())
        .with("scope", scope(report.scope()))
        .with(
            "unreached",
            report.scope().unreached().known()
                ? report.scope().unreached().branches().stream()
                    .map(branch -> branch(branch, sources))
                    .toList()
                : null);
  }

  private JsonObject branch(UnreachedCode.Branch branch, SourceFiles sources) {
    return JsonObject.of("subject", branch.subject())
        .with("what", branch.what().isEmpty() ? "a line" : branch.what())
        .with("allowed", branch.allowed())
        .with("location", location(branch.location(), sources));
  }

  private static JsonObject scope(VerdictScope scope) {
    return JsonObject.of("values", scope.values())
        .with("assumptions", scope.assumptions())
        .with("bounds", scope.bounds())
        .with("notes", scope.notes());
  }

  private JsonObject gap(Gap gap, SourceFiles sources) {
    return JsonObject.of("reason", gap.reason())
        .with("help", gap.help())
        .with("location", location(gap.location(), sources));
  }

  private JsonObject finding(FindingData finding, SourceFiles sources) {
    Trace trace = finding.trace();
    return key(finding.key())
        .with("variant", finding.variant().isEmpty() ? null : finding.variant())
        .with("message", finding.message())
        .with("details", finding.details())
        .with("help", finding.help())
        .with("location", location(finding.location(), sources))
        .with("accepted", finding.accepted())
        .with("cause", finding.cause() == null ? null : key(finding.cause()))
        .with("start", trace.start() == null ? null : trace.start().state())
        .with("trace", trace.lines().stream().map(RunJson::step).toList())
        .with("loopStart", trace.loopStart() < 0 ? null : trace.loopStart());
  }

  private static JsonObject key(FindingKey key) {
    return JsonObject.of("rule", key.rule().id()).with("subject", key.subject());
  }

  /** One step of a trace, as {@code plan} writes it too. */
  public static JsonObject step(Trace.Line step) {
    return JsonObject.of("feature", step.feature().isEmpty() ? null : step.feature())
        .with("action", step.action())
        .with("state", step.state())
        .with("notes", step.notes());
  }

  private JsonObject problem(Problem problem) {
    JsonObject json = JsonObject.of("message", problem.message());
    Path file = problem.file();
    return file == null
        ? json
        : json.with("location", location(String.valueOf(file.getFileName()), problem.line(), file));
  }

  private JsonObject location(Location location, SourceFiles sources) {
    return location(location.file(), location.line(), sources.find(location).orElse(null));
  }

  private JsonObject location(String file, int line, @Nullable Path path) {
    return JsonObject.of("file", file)
        .with("line", line)
        .with("path", path == null ? null : context.display(path));
  }
}
