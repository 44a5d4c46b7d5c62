package dev.statecheck.cli.internal.approve;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.tools.approval.Approval;
import dev.statecheck.checker.internal.tools.change.ChangeSummary;
import dev.statecheck.checker.internal.tools.table.TableException;
import dev.statecheck.checker.internal.tools.table.TableFolder;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.LogLines;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.command.Subcommand;
import dev.statecheck.cli.internal.input.InputOptions;
import dev.statecheck.cli.internal.input.LoadedSpec;
import dev.statecheck.cli.internal.input.Workspace;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "approve",
    description = "Write each spec's behaviour table, which later runs must match.",
    footer = {
      "",
      "Examples:",
      "  statecheck approve",
      "  statecheck approve --spec checkout",
      "  statecheck approve --prune"
    })
public final class ApproveCommand implements Subcommand {
  @Mixin private InputOptions inputs = new InputOptions();

  @Option(names = "--prune", description = "Also delete the tables that belong to no spec.")
  private boolean prune;

  private boolean incomplete;

  @Override
  public int run(CommandContext context) {
    try (Workspace workspace = inputs.load(context)) {
      workspace.exploreEach(
          (spec, exploration) ->
              context.out().print(LogLines.defuse(approve(spec, exploration, context))));
      boolean failed = workspace.printProblems();
      for (ModuleLayout layout : workspace.layouts()) {
        pruneOrWarn(layout, workspace.allNames(layout), context);
      }
      return failed ? ExitCode.BAD_INPUT : incomplete ? ExitCode.INCOMPLETE : ExitCode.OK;
    } catch (TableException e) {
      throw new BadInput(String.valueOf(e.getMessage()), e);
    }
  }

  private String approve(LoadedSpec spec, Exploration exploration, CommandContext context) {
    Style style = context.style();
    SpecReport report = exploration.report();
    String name = " " + style.strong(Text.oneLine(spec.name())) + "  ";
    StringBuilder out = new StringBuilder();
    if (exploration.graph().isEmpty()) {
      incomplete = true;
      report.gaps().forEach(gap -> out.append(new ReportText(style).gap(report, gap)));
      return out + style.warning("?") + name + "not approved: the graph was not explored whole\n";
    }
    TableFolder folder = TableFolder.inResources(spec.layout().resources());
    Approval.Approved approved = Approval.approve(exploration, folder);
    ChangeSummary diff = approved.diff();
    String file = Text.oneLine(context.display(folder.fileOf(spec.name())));
    List<String> details = new ArrayList<>();
    out.append(style.good("✓")).append(name);
    if (approved.written() == TableFolder.Written.UNCHANGED) {
      out.append("unchanged\n");
    } else if (diff == null) {
      out.append("approved in ").append(file).append('\n');
    } else {
      out.append("approved in ")
          .append(file)
          .append(approved.upgraded() ? ", upgraded to version 2: " : ": ");
      out.append(diff.headline()).append('\n');
      details.addAll(diff.lines(Approval.MAX_CHANGES));
    }
    approved.notes().forEach(note -> details.add(style.warning("note") + "  " + note));

    if (report.hasOpenFindings()) {
      details.add(
          style.warning("note")
              + "  it has "
              + Text.count(report.findings().size(), "finding")
              + ", which approving does not accept; see `statecheck verify`");
    }
    details.forEach(line -> out.append("    ").append(line).append('\n'));
    return out.toString();
  }

  private void pruneOrWarn(
      ModuleLayout layout, Optional<Set<String>> names, CommandContext context) {
    if (names.isEmpty()) {
      if (prune) {
        context.warn(
            Problem.of(
                "Nothing was pruned in %s: that takes a whole module with no broken spec."
                    .formatted(context.display(layout.folder()))));
      }
      return;
    }
    for (Path orphan : TableFolder.inResources(layout.resources()).orphans(names.get())) {
      String shown = context.display(orphan);
      if (!prune) {
        context.warn(Problem.of(TableFolder.describeOrphan(Path.of(shown))));
        continue;
      }
      try {
        Files.delete(orphan);
      } catch (IOException e) {
        throw BadInput.cannot("delete " + shown, e);
      }
      context
          .out()
          .print(LogLines.inert("deleted " + shown + ", which belonged to no spec") + "\n");
    }
  }
}
