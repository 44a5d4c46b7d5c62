package dev.statecheck.cli.internal.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.ci.SarifCategory;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.OutputFile;
import dev.statecheck.cli.internal.command.OutputGuard;
import dev.statecheck.cli.internal.gate.VerifyRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One {@code --report FORMAT=FILE}. */
record ReportFile(ReportFormat format, Path file) {

  static List<ReportFile> parse(List<String> options, OutputGuard guard, CommandContext context) {
    List<ReportFile> reports = new ArrayList<>();
    for (String option : options) {
      String[] parts = option.split("=", 2);
      if (parts.length < 2 || parts[1].isEmpty()) {
        throw new BadInput(
            "--report takes FORMAT=FILE, such as sarif=statecheck.sarif, not '" + option + "'.");
      }
      Path file = context.resolve(Path.of(parts[1]));
      if (Files.isDirectory(file)) {
        throw new BadInput("--report names the folder " + parts[1] + ". Name a file in it.");
      }
      guard.claim("--report", file);
      reports.add(new ReportFile(ReportFormat.named(parts[0]), file));
    }
    return reports;
  }

  /** Deletes the last run's report, which would look like this run's if this one were killed. */
  void discard(CommandContext context) {
    try {
      if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw BadInput.cannot("replace " + context.display(file), e);
    }
  }

  void write(VerifyRun run, SarifCategory category, CommandContext context) {
    OutputFile.writeQuietly(context, file, format.render(run, category, context).getBytes(UTF_8));
  }
}
