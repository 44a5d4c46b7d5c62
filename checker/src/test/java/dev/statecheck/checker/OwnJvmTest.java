package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.counter;
import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Bench.running;
import static dev.statecheck.checker.Results.check;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Push;
import dev.statecheck.checker.Bench.Said;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only shows in a JVM with options of its own. */
@Timeout(180)
class OwnJvmTest {
  record Wide(int count, String padding) {}

  @SuppressWarnings("FutureReturnValueIgnored") // The effect is wrong on purpose.
  public static void main(String[] arguments) throws Exception {
    ScheduledExecutorService pool = Executors.newSingleThreadScheduledExecutor();
    pool.submit(() -> {}).get();
    Spec<?, ?> spec =
        switch (arguments[0]) {
          case "states" ->
              Spec.ofReducer(
                  "wide",
                  Wide.class,
                  new Wide(0, ""),
                  Push.class,
                  (state, push) -> new Wide(state.count() + 1, "x".repeat(5_000) + state.count()));
          case "values" ->
              Spec.ofReducer("last", Wide.class, new Wide(0, ""), Wide.class, (last, next) -> next);
          case "handler" -> counter(count -> new long[1 << 28].length);
          default ->
              running(
                  Void.class,
                  (state, none, scope) ->
                      pool.schedule(() -> scope.dispatch(new Said("late")), 1, TimeUnit.DAYS));
        };
    try {
      Result result = check(spec);
      System.out.println(
          result.verdict() + " " + result + "then " + check(Spec.of(light().build())).verdict());
    } finally {
      pool.shutdownNow();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseSerialGC", "-XX:+UseG1GC"})
  void aHeapThatTheStatesFillGivesIncompleteAndSparesTheNextSpec(String collector)
      throws Exception {
    assertThat(run("states", collector))
        .startsWith("INCOMPLETE")
        .contains("gave up when the heap was full")
        .endsWith("then VERIFIED");
  }

  @Test
  void aHandlerThatFillsTheHeapIsNoException() throws Exception {
    assertThat(run("handler", "-XX:+UseSerialGC"))
        .startsWith("INCOMPLETE")
        .contains("gave up when the heap was full")
        .endsWith("then VERIFIED");
  }

  @Test
  void anEscapedScopeIsFoundWithoutExplicitCollections() throws Exception {
    assertThat(run("escape", "-XX:+DisableExplicitGC"))
        .startsWith("INCOMPLETE")
        .contains("hands its scope");
  }

  @Test
  void withoutAnAgentOnlyASpecThatListsItsValuesIsVerified() throws Exception {
    assertThat(run("values", "-XX:+DisableAttachMechanism"))
        .startsWith("INCOMPLETE")
        .contains("cannot take the values of Wide.count from the code", "list the values")
        .endsWith("then VERIFIED");
  }

  private static String run(String spec, String option) throws Exception {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:TieredStopAtLevel=1",
                option,
                "-cp",
                System.getProperty("java.class.path"),
                OwnJvmTest.class.getName(),
                spec)
            .redirectErrorStream(true)
            .start();
    try {
      String output = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(jvm.waitFor()).as(output).isZero();
      return output
          .lines()
          .filter(line -> !line.startsWith("Picked up "))
          .collect(Collectors.joining("\n"));
    } finally {
      jvm.destroyForcibly();
    }
  }
}
