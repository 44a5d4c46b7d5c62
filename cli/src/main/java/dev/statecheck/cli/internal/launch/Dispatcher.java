package dev.statecheck.cli.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.spec.watch.Overrun;
import dev.statecheck.checker.internal.tools.table.TableException;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.command.Subcommand;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs its subcommand, and turns whatever goes wrong into an exit code. */
public final class Dispatcher {
  private Dispatcher() {}

  public static int run(List<String> args, CommandContext context) {
    int code = attempt(args, context);
    // checkError flushes. A report that was cut short must not pass for a whole one.
    if (context.out().checkError() && code == ExitCode.OK) {
      code = fail(context, "Cannot write to standard output: it is closed or its disk is full.");
    }
    context.err().flush();
    return code;
  }

  private static int attempt(List<String> args, CommandContext context) {
    try {
      return dispatch(args, context);
    } catch (ParameterException e) {
      return fail(context, usageError(e));
    } catch (BadInput e) {
      if (e.exitCode() == ExitCode.BAD_INPUT) {
        fail(context, String.valueOf(e.getMessage()));
      }
      return e.exitCode();
    } catch (SpecException | TableException e) {
      return fail(context, String.valueOf(e.getMessage()));
    } catch (UncheckedIOException e) {
      BadInput bad = BadInput.cannot("go on", Objects.requireNonNull(e.getCause()));
      return fail(context, String.valueOf(bad.getMessage()));
    } catch (InvalidPathException e) {
      return fail(context, PathConverter.explain(e));
    } catch (Overrun e) {
      fail(context, "The command %s.\n%s\nhelp: %s".formatted(e.reason(), e.location(), e.help()));
      return ExitCode.INCOMPLETE;
    } catch (OutOfMemoryError e) {
      fail(context, "The heap is full. Raise it, as with JAVA_OPTS=-Xmx8g.");
      return ExitCode.INCOMPLETE;
    } catch (RuntimeException | Error e) {
      // The JVM's own code for this would be 1, which means a finding.
      fail(context, "This is a fault in statecheck itself. Please report it, with this trace:");
      e.printStackTrace(context.err());
      return ExitCode.BAD_INPUT;
    }
  }

  private static int dispatch(List<String> given, CommandContext context) {
    List<String> args = helpAsOption(given);
    boolean known = !args.isEmpty() && Commands.NAMES.contains(args.get(0));
    if (!known && !args.isEmpty() && !args.get(0).startsWith("-")) {
      throw new BadInput(
          "There is no command '%s'. The commands are: %s."
              .formatted(args.get(0), String.join(", ", Commands.NAMES)));
    }
    CommandLine root = known ? Commands.of(args.subList(0, 1)) : Commands.all();
    root.registerConverter(Path.class, new PathConverter());
    ParseResult parsed = root.parseArgs(args.toArray(String[]::new));
    Ansi ansi = context.style() == Style.ANSI ? Ansi.ON : Ansi.OFF;
    for (CommandLine command : parsed.asCommandLineList()) {
      if (command.isUsageHelpRequested()) {
        context.out().print(command.getUsageMessage(ansi));
        return ExitCode.OK;
      }
      if (command.isVersionHelpRequested()) {
        root.printVersionHelp(new PrintWriter(context.out(), true, UTF_8), ansi);
        return ExitCode.OK;
      }
    }
    if (!parsed.hasSubcommand()) {
      context.err().print(root.getUsageMessage(ansi));
      return ExitCode.BAD_INPUT;
    }
    return ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(context);
  }

  private static List<String> helpAsOption(List<String> args) {
    if (args.isEmpty() || !args.get(0).equals("help")) {
      return args;
    }
    return args.size() == 1 ? List.of("--help") : List.of(args.get(1), "--help");
  }

  private static String usageError(ParameterException e) {
    CommandLine command = e.getCommandLine();
    String message = String.valueOf(e.getMessage()).replaceFirst("^Error: ", "");
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      message += ". Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
    }
    return message + "\nSee '" + command.getCommandSpec().qualifiedName() + " --help'.";
  }

  private static int fail(CommandContext context, String message) {
    context.error(Problem.of(message));
    return ExitCode.BAD_INPUT;
  }
}
