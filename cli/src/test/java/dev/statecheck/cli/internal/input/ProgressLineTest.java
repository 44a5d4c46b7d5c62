package dev.statecheck.cli.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.internal.command.CommandContext;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  @Test
  void aLogGetsALineNowAndThen() {
    assertThat(shown(false, 1, 2, 3, 12))
        .isEqualTo(
            "checking door: 2,000 configurations, 2 s\nchecking door: 12,000 configurations, 12 s\n");
  }

  @Test
  void aTerminalsLineIsRedrawnAndErased() {
    assertThat(shown(true, 0, 1))
        .isEqualTo("\r\u001b[Kchecking door: 1,000 configurations, 1 s\r\u001b[K");
  }

  @Test
  void aQuickSearchShowsNothing() {
    assertThat(shown(true, 0)).isEmpty();
  }

  private static String shown(boolean terminal, long... seconds) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    CommandContext context =
        CommandContext.of(OutputStream.nullOutputStream(), err, Map.of(), Path.of(""));
    try (ProgressLine line = new ProgressLine(context.onTerminal(terminal))) {
      for (long second : seconds) {
        line.update("door", second * 1000, Duration.ofSeconds(second));
      }
    }
    return err.toString(UTF_8);
  }
}
