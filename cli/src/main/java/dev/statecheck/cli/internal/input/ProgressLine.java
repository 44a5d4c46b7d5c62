package dev.statecheck.cli.internal.input;

import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.LogLines;
import java.time.Duration;

/**
 * Shows how a long search is going: one line redrawn on a terminal, a line now and then in a log.
 */
final class ProgressLine implements Progress, AutoCloseable {
  private static final String ERASE = "\r\u001b[K";

  private final CommandContext context;
  private Duration next;
  private boolean drawn;

  ProgressLine(CommandContext context) {
    this.context = context;
    this.next = Duration.ofSeconds(context.interactive() ? 1 : 2);
  }

  @Override
  public void update(String spec, long configurations, Duration elapsed) {
    if (elapsed.compareTo(next) < 0) {
      return;
    }
    String line =
        LogLines.inert(
            "checking %s: %s, %d s"
                .formatted(spec, Text.count(configurations, "configuration"), elapsed.toSeconds()));
    drawn = context.interactive();
    context.err().print(drawn ? ERASE + line : line + "\n");
    context.err().flush();
    next = elapsed.plusMillis(drawn ? 200 : 10_000);
  }

  @Override
  public void close() {
    if (drawn) {
      context.err().print(ERASE);
      context.err().flush();
    }
  }
}
