package dev.statecheck.cli.internal.launch;

import dev.statecheck.cli.internal.command.ToolVersion;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The tree of commands. They are found by reflection, so that a run loads only the one it needs.
 */
public final class Commands {
  public static final List<String> NAMES =
      List.of("verify", "init", "plan", "approve", "diff", "diagram", "report", "census");

  private Commands() {}

  /** The whole tree, for help and shell completion. */
  public static CommandLine all() {
    return of(NAMES);
  }

  static CommandLine of(List<String> names) {
    CommandSpec root = CommandSpec.create().name("statecheck");
    root.version("statecheck " + ToolVersion.get());
    root.addOption(help());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    root.usageMessage()
        .description("Proves, tests and draws state machines written in Java.")
        .synopsisSubcommandLabel("COMMAND")
        .commandListHeading("%nCommands:%n")
        .footer(
            "",
            "Examples:",
            "  statecheck init                  write a first feature and its spec",
            "  statecheck verify                check the project in this folder",
            "  statecheck verify Loader.java    check one file",
            "  statecheck verify --help         show the options of a command",
            "",
            "Exit codes: 0 verified, 1 a finding, 2 bad input or nothing to check,",
            "3 incomplete.");
    CommandLine line = new CommandLine(root);
    for (String name : names) {
      try {
        CommandLine command = new CommandLine(create(name));
        if (command.getCommandSpec().findOption("--help") == null) {
          command.getCommandSpec().addOption(help());
        }
        line.addSubcommand(name, command);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("The command " + name + " cannot be made.", e);
      }
    }
    return line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
  }

  private static Object create(String name) throws ReflectiveOperationException {
    String type = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "Command";
    return Class.forName("dev.statecheck.cli.internal." + name + "." + type)
        .getConstructor()
        .newInstance();
  }

  private static OptionSpec help() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Show this help.")
        .build();
  }
}
