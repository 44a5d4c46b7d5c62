package dev.statecheck.cli.internal.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.command.LogLines;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * What the checked code prints. A handler may run millions of times, so only the start is shown.
 */
final class UserOutput extends OutputStream {
  private static final int MAX_LINES = 20;
  private static final int MAX_LINE_BYTES = 500;

  private final PrintStream err;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private long lines;

  UserOutput(PrintStream err) {
    this.err = err;
  }

  @Override
  public synchronized void write(int b) {
    if (b == '\n') {
      endLine();
    } else if (b != '\r' && line.size() < MAX_LINE_BYTES) {
      line.write(b);
    }
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    for (int i = 0; i < length; i++) {
      write(bytes[offset + i]);
    }
  }

  synchronized void finish() {
    if (line.size() > 0) {
      endLine();
    }
  }

  private void endLine() {
    if (lines < MAX_LINES) {
      err.print("printed: " + LogLines.inert(line.toString(UTF_8)) + "\n");
    } else if (lines == MAX_LINES) {
      err.print("printed: … the rest of what the checked code prints is left out\n");
    }
    lines++;
    line.reset();
  }
}
