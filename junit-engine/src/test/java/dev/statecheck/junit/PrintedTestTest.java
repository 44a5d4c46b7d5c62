package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.discovery.SpecMethods;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.tools.plan.PlannedTest;
import dev.statecheck.checker.internal.tools.plan.Planner;
import dev.statecheck.checker.internal.tools.printed.Counterexample;
import dev.statecheck.checker.internal.tools.printed.TestSource;
import dev.statecheck.fixtures.Adapted;
import dev.statecheck.fixtures.Beyond;
import dev.statecheck.fixtures.Faulty;
import dev.statecheck.fixtures.Oversized;
import dev.statecheck.fixtures.Sound;
import dev.statecheck.fixtures.Streaming;
import dev.statecheck.fixtures.Values;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrintedTestTest {
  @TempDir Path classes;

  private static List<String> printed(Class<?> type, String method) {
    return EngineRun.of(type, method, "printTests", "true").said().stream()
        .filter(text -> text.startsWith("package "))
        .toList();
  }

  @Test
  void readsLikeATestWrittenByHand() {
    assertThat(printed(Faulty.class, "wrongCall"))
        .containsExactly(
            """
            package dev.statecheck.fixtures;

            import static org.assertj.core.api.Assertions.assertThat;

            import dev.statecheck.junit.TestStore;
            import org.junit.jupiter.api.Test;

            class DoorCounterexampleTest {
              // Unexpected calls on the command Beep
              @Test
              void counterexample() throws Exception {
                var spec = new Faulty().wrongCall();
                try (var store = TestStore.of(spec)) {
                  store.start();
                  assertThat(store.state()).isEqualTo(new Door.Shut());

                  store.dispatch(new Door.Push(7));
                  assertThat(store.state()).isEqualTo(new Door.Opening(7));

                  // The test fails here, or as the store closes, until the fault is fixed.
                  store.environment().unanswered("lock.check").complete(false);
                }
              }
            }\
            """);
  }

  @Test
  void eachCounterexampleCompilesAndFailsForItsOwnFault() throws Exception {
    List<String> sources = new ArrayList<>();
    sources.add(printed(Faulty.class, "invariant").get(0));
    sources.add(printed(Faulty.class, "unhandled").get(1));
    sources.add(printed(Faulty.class, "leak").get(0));
    sources.add(printed(Beyond.class, "fromACall").get(0));

    Compiled.use(
        classes,
        sources,
        types ->
            assertThat(types)
                .map(type -> EngineRun.ofJupiter(type).onlyFailure().getMessage())
                .satisfiesExactly(
                    message -> assertThat(message).contains("A reachable state breaks"),
                    message -> assertThat(message).contains("Nothing can leave STUCK"),
                    message -> assertThat(message).contains("stays open"),
                    message -> assertThat(message).contains("Index 3 out of bounds")));
  }

  @Test
  void faultsInASubscriptionOrOnClosingReplay() throws Exception {
    List<String> sources = new ArrayList<>();
    for (String method : List.of("throwing", "onClosing", "afterClosing")) {
      sources.add(
          printed(Adapted.class, method).get(0).replace("LoaderCounter", method + "Counter"));
    }

    Compiled.use(
        classes,
        sources,
        types ->
            assertThat(types)
                .map(
                    type -> {
                      EngineRun run = EngineRun.ofJupiter(type);
                      return run.errorOf(run.failed().get(0)).getMessage();
                    })
                .satisfiesExactly(
                    message -> assertThat(message).contains("The subscription to Reply throws"),
                    message ->
                        assertThat(message)
                            .contains("flush() is called before fetch(), as the store closes"),
                    message -> assertThat(message).contains("too late", "close the store")));
  }

  @Test
  void whatIsTooLargeToReplayIsLeftToTheChecker() throws Exception {
    List<String> sources = new ArrayList<>();
    for (Method method : SpecMethods.in(Oversized.class)) {
      SpecModel spec = SpecMethods.call(Oversized.class, method);
      List<Counterexample> examples =
          Verification.run(spec, Limits.standard(), Progress.NONE).report().findings().stream()
              .map(Counterexample::of)
              .toList();
      sources.add(TestSource.of(Oversized.class, method, spec, examples).orElseThrow());
    }

    assertThat(sources)
        .hasSize(3)
        .allMatch(source -> source.contains("The steps are not replayed"));
    Compiled.use(
        classes,
        sources,
        types ->
            assertThat(types)
                .map(type -> EngineRun.ofJupiter(type).onlyFailure().getMessage())
                .allMatch(message -> message.contains("A reachable state breaks")));
  }

  /** Printed with a rule that holds, a path asserts every state on its way and must pass. */
  @Test
  void pathsWithEveryKindOfInputAndValueCompileAndReplay() throws Exception {
    List<String> sources = new ArrayList<>();
    for (Class<?> owner : List.of(Sound.class, Values.class, Streaming.class)) {
      for (Method method : SpecMethods.in(owner)) {
        SpecModel spec = SpecMethods.call(owner, method);
        StateGraph graph =
            Verification.run(spec, Limits.standard(), Progress.NONE).graph().orElseThrow();
        List<PlannedTest> paths = Planner.plan(graph).tests();
        List<Counterexample> examples = new ArrayList<>();
        for (int i = 0; i < paths.size(); i += 1 + paths.size() / 12) {
          List<Step> steps = paths.get(i).steps();
          FindingKey holds = examples.isEmpty() ? new FindingKey(RuleId.DEAD_END, "none") : null;
          examples.add(
              new Counterexample("a path", holds, steps.subList(0, Math.min(60, steps.size()))));
        }
        sources.add(TestSource.of(owner, method, spec, examples).orElseThrow());
      }
    }

    assertThat(String.join("", sources))
        .contains(
            "deliverQueued",
            "fireTimer",
            "loseMessage",
            "duplicateMessage",
            "store.show",
            "thenProceed")
        .contains(".reply(", ".complete()", "unanswered().get(", "make(", "startIn(")
        .doesNotContain("buildByHand");
    Compiled.use(
        classes,
        sources,
        types -> {
          for (Class<?> type : types) {
            EngineRun run = EngineRun.ofJupiter(type);
            assertThat(run.failed()).map(run::errorOf).isEmpty();
            assertThat(run.passed()).isNotEmpty();
          }
        });
  }
}
