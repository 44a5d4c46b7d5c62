package dev.statecheck.cli.internal.command;

/** A picocli {@code @Command} with a public constructor that takes nothing. */
public interface Subcommand {
  /**
   * Returns an {@link ExitCode}.
   *
   * @throws BadInput if the call or what it names is wrong
   */
  int run(CommandContext context);
}
