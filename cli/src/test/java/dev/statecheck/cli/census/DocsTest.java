package dev.statecheck.cli.census;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each command on the page, and holds what follows it against the real output. */
class DocsTest {
  private static final Pattern SESSION =
      Pattern.compile(
          "```console\n\\$ \\./statecheck (\\w+) \\S+ --spec (\\S+)\n(.*?)```", Pattern.DOTALL);

  private static final List<String> SAMPLES =
      List.of(
          "../samples/faulty/src/main/java/dev/statecheck/faulty/TwiceBaked.java",
          "../samples/src/main/java/dev/statecheck/samples/booleans/Pizza.java",
          "../samples/src/test/java/dev/statecheck/samples/booleans/PizzaTest.java");

  @Test
  void thePageShowsTheToolsOwnOutput(@TempDir Path folder) throws IOException {
    for (String sample : SAMPLES) {
      Run.copy(sample, folder);
    }
    String page = Files.readString(Path.of("../docs/from-booleans.md")).replace("\r\n", "\n");
    List<MatchResult> sessions = SESSION.matcher(page).results().toList();

    assertThat(sessions).isNotEmpty().hasSize(page.split("```console", -1).length - 1);
    for (MatchResult session : sessions) {
      Run run =
          Run.in(
              folder,
              session.group(1),
              "--spec",
              session.group(2),
              "TwiceBaked.java",
              "Pizza.java",
              "PizzaTest.java");
      assertThat(session.group(3)).isNotBlank();
      assertThat(run.out()).as(run.err()).startsWith(session.group(3).replaceFirst("…\n$", ""));
    }
  }
}
