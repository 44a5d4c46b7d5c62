package dev.statecheck.cli.internal.verify;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.spec.watch.Overrun;
import dev.statecheck.checker.internal.tools.printed.TestSource;
import dev.statecheck.cli.internal.ci.GitHubActions;
import dev.statecheck.cli.internal.ci.SarifCategory;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.LogLines;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.command.Subcommand;
import dev.statecheck.cli.internal.gate.Gate;
import dev.statecheck.cli.internal.gate.VerifyRun;
import dev.statecheck.cli.internal.input.InputOptions;
import dev.statecheck.cli.internal.input.LoadedSpec;
import dev.statecheck.cli.internal.input.Workspace;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code statecheck verify}: runs the {@link Gate} and writes its reports. */
@Command(
    name = "verify",
    description = "Explore every spec, and apply the rules.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  statecheck verify                        the project in this folder",
      "  statecheck verify shop --spec checkout   one spec of one module",
      "  statecheck verify Loader.java            a file, compiled in memory",
      "  statecheck verify --report sarif=statecheck.sarif",
      "  statecheck verify --accept \"known before we added the gate\"",
      "",
      "Exit codes: 0 verified, 1 a finding, 2 bad input or nothing to check,",
      "3 incomplete."
    })
public final class VerifyCommand implements Subcommand {
  @Mixin private InputOptions inputs = new InputOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), json, sarif, github, markdown, gitlab or junit.")
  private String format = "text";

  @Option(
      names = "--report",
      paramLabel = "FORMAT=FILE",
      description = "Write a report to a file too. May be repeated.")
  private List<String> reports = new ArrayList<>();

  @Option(names = "--require-approved", description = "Fail a spec that has no approved table.")
  private boolean requireApproved;

  @Option(
      names = "--require-reached",
      description = "Fail a spec with a branch that no step takes.")
  private boolean requireReached;

  @Option(
      names = "--accept",
      paramLabel = "REASON",
      description = "Record today's findings as accepted, so that only new ones fail.")
  private @Nullable String accept;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Check share I of N, for a CI matrix. I starts at 1.")
  private @Nullable String shard;

  @Option(
      names = "--print-tests",
      description = "After a spec's findings, print JUnit tests that reproduce them.")
  private boolean printTests;

  @Option(
      names = "--no-github",
      description = "Write no annotations and no step summary under GitHub Actions.")
  private boolean noGitHub;

  /** The Maven plugin's name for the module. */
  @Option(names = "--run-name", hidden = true)
  private @Nullable String runName;

  @Override
  public int run(CommandContext context) {
    ReportFormat shown = ReportFormat.named(format);
    List<ReportFile> files =
        ReportFile.parse(reports, inputs.outputGuard(context, List.of()), context);
    files.forEach(file -> file.discard(context));
    VerifyRun run;
    try {
      run = check(shown, context);
    } catch (BadInput e) {
      if (e.exitCode() == ExitCode.EMPTY_MODULE) {
        throw e;
      }
      run = VerifyRun.notLoaded(Problem.of(String.valueOf(e.getMessage())));
    }
    run.warnings().forEach(context::warn);
    run.errors().forEach(context::error);
    if (shown != ReportFormat.TEXT) {
      context.out().print(shown.render(run, category(), context));
    } else if (!run.specs().isEmpty()) {
      context.out().print(new RunText(context.style()).summary(run));
    }
    if (!noGitHub) {
      GitHubActions.publish(run, context, shown == ReportFormat.GITHUB);
    }
    return write(files, run, context) ? run.exitCode() : ExitCode.BAD_INPUT;
  }

  private VerifyRun check(ReportFormat shown, CommandContext context) {
    Shard share = shard == null ? Shard.ALL : Shard.parse(shard);
    if (accept != null && accept.isBlank()) {
      throw new BadInput("--accept takes a reason, which reviewers will read beside each finding.");
    }
    if (accept != null && inputs.paths().isEmpty() && accept.matches("\\S*/\\S*|\\S+\\.java|\\.")) {
      throw new BadInput(
          "--accept takes a reason, and '%s' looks like a path. Write: --accept \"why\" %s"
              .formatted(accept, accept));
    }
    try (Workspace workspace = inputs.load(context)) {
      List<String> names = workspace.specs().stream().map(LoadedSpec::name).toList();
      Set<String> mine = Set.copyOf(share.pick(names));
      workspace.retain(spec -> mine.contains(spec.name()));
      if (shard != null) {
        context.note("shard %s has %s of %s specs".formatted(shard, mine.size(), names.size()));
      }
      RunText text = new RunText(context.style());
      return new Gate(workspace, inputs.paths(), requireApproved, requireReached, accept)
          .run(
              inputs.specNames().isEmpty(),
              (spec, report, deadline) -> {
                if (shown == ReportFormat.TEXT) {
                  context.out().print(text.spec(report));
                }
                if (printTests) {
                  PrintStream to = shown == ReportFormat.TEXT ? context.out() : context.err();
                  try {
                    workspace.attempt(
                        spec, deadline, "printing tests", () -> to.print(tests(spec, report)));
                  } catch (Overrun e) {
                    context.warn(Problem.of("'" + spec.name() + "' " + e.getMessage()));
                  }
                }
              });
    }
  }

  private static String tests(LoadedSpec spec, SpecReport report) {
    return TestSource.of(spec.found(), report.findings())
        .map(source -> LogLines.defuse(source) + "\n")
        .orElse("");
  }

  private SarifCategory category() {
    return new SarifCategory(runName, inputs.paths(), inputs.specNames(), shard);
  }

  private boolean write(List<ReportFile> files, VerifyRun run, CommandContext context) {
    boolean written = true;
    for (ReportFile file : files) {
      try {
        file.write(run, category(), context);
      } catch (BadInput e) {
        context.error(Problem.of(String.valueOf(e.getMessage())));
        written = false;
      }
    }
    return written;
  }
}
