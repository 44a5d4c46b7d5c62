package dev.statecheck.cli.internal.ci;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.gate.VerifyRun;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** What {@code verify} does unasked in a GitHub workflow: annotations and the step summary. */
public final class GitHubActions {
  /** GitHub drops the whole summary of a step that writes more than 1 MiB. */
  private static final long MAX_SUMMARY = 1_000_000;

  private GitHubActions() {}

  /**
   * Does nothing outside a workflow. The annotations go to standard error, which the runner reads
   * too, so that standard output stays in the format that was asked for.
   *
   * @param annotated whether the annotations are on standard output already
   */
  public static void publish(VerifyRun run, CommandContext context, boolean annotated) {
    if (!context.variable("GITHUB_ACTIONS").equals("true")) {
      return;
    }
    if (!annotated) {
      context.err().print(GitHubAnnotations.render(run, context));
    }
    String summary = context.variable("GITHUB_STEP_SUMMARY");
    if (!summary.isEmpty()) {
      append(context.resolve(Path.of(summary)), run, context);
    }
  }

  /**
   * The modules of one build share the file, so each leaves room for those after it. In a parallel
   * build they take turns.
   */
  private static void append(Path file, VerifyRun run, CommandContext context) {
    try (FileChannel channel = FileChannel.open(file, CREATE, APPEND)) {
      channel.lock();
      long room = (MAX_SUMMARY - channel.size()) / 2;
      String page = "\n" + MarkdownSummary.render(run, context, room);
      Channels.newOutputStream(channel).write(page.getBytes(UTF_8));
    } catch (IOException e) {
      context.warn(
          Problem.of(String.valueOf(BadInput.cannot("write the step summary", e).getMessage())));
    }
  }
}
