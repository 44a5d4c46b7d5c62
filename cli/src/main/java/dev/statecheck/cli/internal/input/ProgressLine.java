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

  private final CommandContext session;
  private Duration next;
  private boolean drawn;

  ProgressLine(CommandContext session) {
    this.session = session;
    this.next = Duration.ofSeconds(session.interactive() ? 1 : 2);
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
    drawn = session.interactive();
    session.err().print(drawn ? ERASE + line : line + "\n");
    session.err().flush();
    next = elapsed.plusMillis(drawn ? 200 : 10_000);
  }

  @Override
  public void close() {
    if (drawn) {
      session.err().print(ERASE);
      session.err().flush();
    }
  }
}
