package dev.statecheck.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.OutputFile;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.command.Subcommand;
import dev.statecheck.cli.internal.command.ToolVersion;
import dev.statecheck.cli.internal.diagram.chart.DrawableSpec;
import dev.statecheck.cli.internal.diagram.layout.Engines;
import dev.statecheck.cli.internal.input.InputOptions;
import dev.statecheck.cli.internal.input.LoadedSpec;
import dev.statecheck.cli.internal.input.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code statecheck report}. It is no gate: a report of findings is a success. */
@Command(
    name = "report",
    description = "Write one HTML page to explore the specs and step through their findings.",
    footer = {
      "",
      "Examples:",
      "  statecheck report -o target/statecheck.html",
      "  statecheck report --spec checkout --history run.json"
    })
public final class ReportCommand implements Subcommand {
  private static final String DEFAULT_FILE = "statecheck-report.html";

  @Mixin private InputOptions inputs = new InputOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Where to write the page; - for standard output. Default: " + DEFAULT_FILE + ".")
  private Path output = Path.of(DEFAULT_FILE);

  @Option(
      names = "--history",
      paramLabel = "FILE",
      description = "A live run that History recorded, to step through. May be repeated.")
  private List<Path> histories = new ArrayList<>();

  @Override
  public int run(CommandContext context) {
    if (!toStandardOutput()) {
      inputs.outputGuard(context, histories).claim("-o", file(context));
    }
    List<RecordedRun> runs = histories.stream().map(f -> RecordedRun.read(context, f)).toList();
    try (Workspace workspace = inputs.load(context)) {
      runs.forEach(run -> requireSpec(run, workspace));
      Engines engines = new Engines(context);
      List<Section> sections = new ArrayList<>();
      for (LoadedSpec spec : workspace.specs()) {
        DrawableSpec.check(
            workspace, spec, drawable -> sections.add(Section.of(drawable, engines)));
      }
      sections.forEach(section -> warnOfDiagrams(section, context));
      boolean failed = workspace.printProblems();
      if (!sections.isEmpty()) {
        List<String> problems = workspace.problems().stream().map(Problem::message).toList();
        write(context, new Page(ToolVersion.get(), sections, problems, runs));
      }
      return failed ? ExitCode.BAD_INPUT : ExitCode.OK;
    }
  }

  private static void requireSpec(RecordedRun run, Workspace workspace) {
    List<String> features =
        workspace.specs().stream().map(spec -> spec.model().wiring.name()).distinct().toList();
    if (!features.contains(run.feature())) {
      workspace.printProblems();
      throw new BadInput(
          "%s is a run of '%s', which is not in the report. Its features are: %s."
              .formatted(run.file(), run.feature(), String.join(", ", features)));
    }
  }

  private static void warnOfDiagrams(Section section, CommandContext context) {
    for (Section.View view : section.views()) {
      if (!view.problem().isEmpty()) {
        String lead = view.svg().isEmpty() ? "' lacks a diagram. " : "': ";
        context.warn(Problem.of("'" + section.name() + lead + view.problem()));
      }
    }
  }

  private void write(CommandContext context, Page page) {
    byte[] html = page.toHtml().getBytes(UTF_8);
    if (toStandardOutput()) {
      context.out().writeBytes(html);
    } else {
      OutputFile.write(context, file(context), html);
    }
  }

  private boolean toStandardOutput() {
    return output.toString().equals("-");
  }

  private Path file(CommandContext context) {
    return Files.isDirectory(context.resolve(output)) ? output.resolve(DEFAULT_FILE) : output;
  }
}
