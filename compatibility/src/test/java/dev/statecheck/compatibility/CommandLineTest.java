package dev.statecheck.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.compatibility.Workspace.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CommandLineTest extends WithFixtures {
  static List<String> commands() throws IOException {
    return releasedHelp("statecheck").commands();
  }

  static List<Run> runs() throws IOException {
    return Run.listedIn(Workspace.RELEASED);
  }

  private static Help releasedHelp(String command) throws IOException {
    return new Help(Files.readString(Workspace.RELEASED.resolve("help/" + command + ".txt")));
  }

  @Test
  void helpIsReadWhole() throws IOException {
    assertThat(commands())
        .containsExactly(
            "verify", "init", "plan", "approve", "diff", "diagram", "report", "census");
    assertThat(releasedHelp("init").parameters())
        .containsExactly("--package=", "--name=", "--help", "-h", "[_");
    assertThat(releasedHelp("diff").parameters()).contains("-o=", "--no-compile", "[_...");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandKeepsItsOptionsAndTheirArity(String command) throws IOException {
    Output help = workspace.run(command, "--help");

    assertExit(0, help);
    assertThat(new Help(help.out()).parameters()).containsAll(releasedHelp(command).parameters());
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aCommandLineKeepsItsExitCodeAndItsJson(Run run) throws IOException {
    Output output = run.in(workspace);

    assertExit(run.code(), output);
    if (run.printsJson()) {
      assertThat(JsonDifferences.between(workspace.read("output/" + run.name()), output.out()))
          .containsExactlyInAnyOrderElementsOf(correctionsOf(run));
    }
  }

  /** Where the release's result was wrong. */
  private static List<String> correctionsOf(Run run) throws IOException {
    String prefix = run.name() + " | ";
    return Files.readAllLines(Path.of("src/test/resources/corrections.txt")).stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()))
        .toList();
  }
}
