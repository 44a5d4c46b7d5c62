package dev.statecheck.cli.internal.launch;

import static dev.statecheck.cli.UserCode.compile;
import static dev.statecheck.cli.UserCode.specs;
import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import dev.statecheck.cli.Main;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only shows in a JVM of the command's own. */
class OwnProcessTest {
  @TempDir Path folder;

  @Test
  void whatTheCodePrintsStaysOutOfTheReportWhichIsUtf8InAnyLocale() throws Exception {
    Invocation run =
        verify(
            "for (int i = 0; i < 99; i++) System.out.println(\"::error::{\" + i); return Next.stay();");

    assertThat(run.json().at("/specs/0/name").asText()).isEqualTo("Tür");
    assertThat(run.err())
        .contains(
            "printed: : :error::{19\n", "the rest of what the checked code prints is left out")
        .doesNotContain("{20");
  }

  @Test
  void theCodeCannotExitGreen() throws Exception {
    Invocation run = verify("System.exit(0); return Next.stay();");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("called System.exit at Specs.java:6");
  }

  @Test
  void aHandlerThatNeverReturnsIsIncomplete() throws Exception {
    Invocation run = verify("while (true) {}", "--timeout=0.2");

    assertThat(run.code()).isEqualTo(3);
    assertThat(run.json().at("/specs/0/incomplete/0/help").asText()).isNotEmpty();
  }

  @Test
  @Timeout(120)
  void aShutdownHookThatHangsDoesNotHoldTheCommand() throws Exception {
    Invocation run =
        verify(
            "Runtime.getRuntime().addShutdownHook(new Thread(() -> new java.util.concurrent.Semaphore(0).acquireUninterruptibly())); return Next.stay();");

    assertThat(run.code()).isEqualTo(1);
  }

  @Test
  void aFullHeapIsIncomplete() throws Exception {
    Invocation run =
        verify("var all = new ArrayList<long[]>(); while (true) all.add(new long[99999]);");

    assertThat(run.code()).isEqualTo(3);
    assertThat(run.json().at("/specs/0/incomplete/0/reason").asText()).contains("heap");
  }

  private Invocation verify(String handler, String... options) throws Exception {
    write(
        folder,
        "code/Specs.java",
        specs(
            "Specs",
            """
            @Statecheck Spec<?, ?> a() {
              return Spec.of(Feature.builder("T\\u00fcr", State.class, Action.class).initial(State.SHUT)
                  .in(State.SHUT, shut -> shut.on(Action.PUSH, (state, action) -> {
                    %s
                  })).build());
            }
            """
                .formatted(handler)));
    compile(folder.resolve("code"), folder.resolve("classes"));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx96m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("verify", "classes", "--format=json", "--no-github"));
    command.addAll(List.of(options));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("LC_ALL", "C");
    int code = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    return new Invocation(code, Files.readString(out), Files.readString(err));
  }
}
