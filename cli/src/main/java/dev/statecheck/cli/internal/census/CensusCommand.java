package dev.statecheck.cli.internal.census;

import dev.statecheck.checker.internal.tools.census.Census;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.LogLines;
import dev.statecheck.cli.internal.command.Subcommand;
import dev.statecheck.cli.internal.input.InputOptions;
import dev.statecheck.cli.internal.input.Workspace;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "census",
    description = "Count the states that never occur, and print a type without them.",
    footer = {
      "",
      "Examples:",
      "  statecheck census --spec pizza",
      "  statecheck census --format json Form.java",
      "  statecheck census --spec pizza --format java > ExplicitPizza.java"
    })
public final class CensusCommand implements Subcommand {
  private enum Format {
    TEXT,
    JSON,
    JAVA
  }

  @Mixin private InputOptions inputs = new InputOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json, or java for the explicit version of one spec.")
  private Format format = Format.TEXT;

  @Override
  public int run(CommandContext context) {
    try (Workspace workspace = inputs.load(context)) {
      List<String> names = workspace.names();
      if (format == Format.JAVA && names.size() > 1) {
        throw new BadInput(
            "--format java prints one file, so choose one spec with --spec. The specs are: "
                + String.join(", ", names)
                + ".");
      }
      List<Census> all = new ArrayList<>();
      workspace.exploreEach((spec, exploration) -> all.add(Census.of(exploration)));
      boolean whole = print(all, context);
      if (workspace.printProblems()) {
        return ExitCode.BAD_INPUT;
      }
      return whole && all.stream().allMatch(Census::complete) ? ExitCode.OK : ExitCode.INCOMPLETE;
    }
  }

  /** Returns false if what was asked for does not exist. */
  private boolean print(List<Census> all, CommandContext context) {
    if (format == Format.JSON) {
      context.out().print(CensusJson.of(all));
      return true;
    }
    String separator = "";
    for (Census census : all) {
      if (format == Format.TEXT) {
        context.out().print(separator + CensusText.render(census, context.style()));
        separator = "\n";
      } else if (census.explicit() != null) {
        context.out().print(LogLines.defuse(census.explicit().source()));
      } else {
        context.err().print(CensusText.render(census, context.style()));
        return false;
      }
    }
    return true;
  }
}
