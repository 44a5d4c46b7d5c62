package dev.statecheck.cli.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.model.internal.Location;
import java.io.BufferedOutputStream;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Runs a command in a JVM of its own, and keeps the checked code off its streams and exit code. */
public final class OwnProcess {
  private final CommandContext context;
  private volatile int code = -1;

  private OwnProcess(CommandContext context) {
    this.context = context;
  }

  /** Never returns. */
  public static void run(List<String> args) {
    CommandContext context =
        CommandContext.of(
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)),
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.err)),
                System.getenv(),
                Path.of(""))
            .onTerminal(isTerminal());
    UserOutput printed = new UserOutput(context.err());
    System.setOut(new PrintStream(printed, false, UTF_8));
    System.setErr(new PrintStream(printed, false, UTF_8));
    System.setIn(InputStream.nullInputStream());
    OwnProcess process = new OwnProcess(context);
    Runtime.getRuntime().addShutdownHook(new Thread(process::onShutdown));
    int result = Dispatcher.run(args, context);
    printed.finish();
    process.code = result;
    System.exit(result);
  }

  /** Without this, {@code System.exit(0)} in a handler would be a green gate. */
  private void onShutdown() {
    if (code >= 0) {
      return;
    }
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      for (StackTraceElement frame : stack) {
        if (frame.getClassName().equals("java.lang.Runtime")
            && frame.getMethodName().equals("exit")) {
          Optional<Location> line = Location.firstIn(stack);
          context.error(
              Problem.of(
                  "The checked code called System.exit"
                      + line.map(location -> " at " + location).orElse("")
                      + ", so the check did not finish. Move the call behind the environment."));
          Runtime.getRuntime().halt(ExitCode.BAD_INPUT);
        }
      }
    }
  }

  /** From Java 22 to 24 there is a console even in a pipe, and only {@code isTerminal} tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    Console console = System.console();
    if (console == null || Runtime.version().feature() < 22) {
      return console != null;
    }
    try {
      return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
