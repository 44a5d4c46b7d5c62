package dev.statecheck.cli.internal.diff;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.checker.internal.tools.table.TableException;
import dev.statecheck.checker.internal.tools.table.TableReader;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.OutputFile;
import dev.statecheck.cli.internal.command.Subcommand;
import dev.statecheck.cli.internal.input.InputOptions;
import dev.statecheck.cli.internal.input.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "diff",
    description = "Show how behaviour has changed, as Markdown for a pull request.",
    footer = {
      "",
      "Without --base, the two PATHs are table files: the old one, then the new.",
      "",
      "Examples:",
      "  statecheck diff --base origin/main --merge-base",
      "  statecheck diff --base HEAD --spec checkout -o diff.md",
      "  statecheck diff old.approved.txt new.approved.txt"
    })
public final class DiffCommand implements Subcommand {
  @Mixin private InputOptions inputs = new InputOptions();

  @Option(
      names = "--base",
      paramLabel = "REF",
      description = "The branch, tag or commit whose approved tables to compare with.")
  private @Nullable String base;

  @Option(
      names = "--merge-base",
      description =
          "Compare with the last commit that HEAD shares with REF, as a pull request does.")
  private boolean mergeBase;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here instead of to standard output.")
  private @Nullable Path output;

  @Option(
      names = "--max-length",
      paramLabel = "N",
      description = "The most characters to write. Default: 65000, which fits a GitHub comment.")
  private int maxLength = 65_000;

  @Override
  public int run(CommandContext context) {
    if (maxLength < Comment.MIN_LENGTH) {
      throw new BadInput(
          "--max-length takes a number of "
              + Comment.MIN_LENGTH
              + " or more, not "
              + maxLength
              + ".");
    }
    if (output != null) {
      inputs.outputGuard(context, List.of()).claim("-o", output);
    }
    DiffReport diffReport;
    try {
      diffReport =
          base == null ? ofFiles(context) : againstRef(new DiffBase(base, mergeBase), context);
    } catch (TableException e) {
      throw new BadInput(String.valueOf(e.getMessage()), e);
    }
    write(new Comment(diffReport).render(maxLength), context);
    return diffReport.exitCode();
  }

  private DiffReport againstRef(DiffBase ref, CommandContext context) {
    try (Workspace workspace = inputs.load(context)) {
      DiffReport diffReport = new DiffAgainstRef(ref, workspace, inputs, context).report();
      workspace.printProblems();
      return diffReport;
    }
  }

  private DiffReport ofFiles(CommandContext context) {
    List<Path> files = inputs.paths().stream().map(context::resolve).toList();
    if (files.size() != 2
        || mergeBase
        || !inputs.specNames().isEmpty()
        || files.stream().anyMatch(f -> Files.isDirectory(f) || f.toString().endsWith(".java"))) {
      throw new BadInput(
          "Say what to compare with: a git ref, as in `statecheck diff --base origin/main`, or two table files, as in `statecheck diff OLD NEW`.");
    }
    SpecOutcome comparison =
        SpecOutcome.between(TableReader.read(files.get(0)), TableReader.read(files.get(1)));
    return new DiffReport(
        new DiffBase(context.display(files.get(0)), false), List.of(comparison), List.of());
  }

  private void write(String markdown, CommandContext context) {
    if (output == null) {
      context.out().print(markdown);
    } else {
      OutputFile.writeQuietly(context, output, markdown.getBytes(UTF_8));
    }
  }
}
