package dev.statecheck.cli.internal.launch;

import static dev.statecheck.cli.UserCode.sound;
import static dev.statecheck.cli.UserCode.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ToolVersion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DispatcherTest {
  @TempDir Path folder;

  static Set<String> commands() {
    return Commands.all().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandIsListedAndHasHelpWithAnExample(String name) {
    Invocation help = Invocation.in(folder, name, "--help");

    assertThat(help.code()).isZero();
    assertThat(help.out()).containsPattern("Examples:\\R +statecheck " + name);
    assertThat(Invocation.in(folder, "help", name)).isEqualTo(help);
    assertThat(Invocation.in(folder, "--help").out()).containsPattern("\\R  " + name + " +\\w");
  }

  @Test
  void printsTheVersion() {
    assertThat(ToolVersion.get()).matches("\\d+\\.\\d+.*");
    assertThat(Invocation.in(folder, "--version").out().strip())
        .isEqualTo("statecheck " + ToolVersion.get());
  }

  @Test
  void noCommandOrAnUnknownOneIsABadCall() {
    Invocation unknown = Invocation.in(folder, "verfy");

    assertThat(Invocation.in(folder).code()).isEqualTo(2);
    assertThat(unknown.code()).isEqualTo(2);
    assertThat(unknown.err()).contains("There is no command 'verfy'. The commands are: verify,");
  }

  @ParameterizedTest
  @CsvSource({
    "true,TERM,xterm,true",
    "false,TERM,xterm,false",
    "true,TERM,dumb,false",
    "true,NO_COLOR,1,false",
    "true,NO_COLOR,'',true"
  })
  void coloursOnlyATerminalThatWantsIt(boolean terminal, String name, String value, boolean colour)
      throws IOException {
    write(folder, "Door.java", sound("Door", "door"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CommandContext context =
        CommandContext.of(out, out, Map.of(name, value), folder).onTerminal(terminal);

    Dispatcher.run(List.of("verify"), context);

    assertThat(out.toString(UTF_8).contains("\u001b[32m")).isEqualTo(colour);
  }

  @Test
  void aReportThatWasLostIsNotGreen() throws IOException {
    write(folder, "Door.java", sound("Door", "door"));
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();

    CommandContext context =
        CommandContext.of(closed, OutputStream.nullOutputStream(), Map.of(), folder);

    assertThat(Dispatcher.run(List.of("verify"), context)).isEqualTo(2);
  }
}
