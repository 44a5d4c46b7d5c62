package dev.statecheck.cli;

import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.launch.Dispatcher;
import dev.statecheck.cli.internal.launch.OwnProcess;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The {@code statecheck} command. */
public final class Main {
  private Main() {}

  /** Runs a command line as this JVM's one job, and exits with its code. */
  public static void main(String[] args) {
    OwnProcess.run(List.of(args));
  }

  /**
   * Runs a command line inside this JVM. It does not exit, and leaves {@code System.out} and {@code
   * System.err} alone, so whatever the checked code prints goes there.
   *
   * @param out gets the results, in UTF-8
   * @param err gets progress, warnings and errors, in UTF-8
   * @param environment stands for the environment variables
   * @param folder is what relative paths are resolved against
   * @return the exit code
   */
  public static int run(
      List<String> args,
      OutputStream out,
      OutputStream err,
      Map<String, String> environment,
      Path folder) {
    return Dispatcher.run(args, CommandContext.of(out, err, environment, folder));
  }
}
