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
import java.util.concurrent.CountDownLatch;

/** Runs a command in a JVM of its own, and keeps the checked code off its streams and exit code. */
public final class OwnProcess {
  /** How long the shutdown hooks of the checked code, or of a coverage tool, may take. */
  private static final long HOOKS_MILLIS = 2_000;

  private final CommandContext context;
  private final CountDownLatch finished = new CountDownLatch(1);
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
    // Started now, because by the end there may be no room for a thread.
    Thread halter = new Thread(process::haltAfterHooks, "statecheck-exit");
    halter.setDaemon(true);
    halter.start();
    int result = Dispatcher.run(args, context);
    process.code = result;
    process.finished.countDown();
    printed.finish();
    System.exit(result);
  }

  private void haltAfterHooks() {
    try {
      finished.await();
      Thread.sleep(HOOKS_MILLIS);
      Runtime.getRuntime().halt(code);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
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
