package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.statecheck.checker.Call;
import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.fixtures.Restarting;
import dev.statecheck.fixtures.Restarting.Press;
import dev.statecheck.fixtures.Restarting.State;
import dev.statecheck.junit.internal.checks.LiveRules;
import dev.statecheck.junit.internal.checks.Replay;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The generated tests, the walks and the test store restart a real store. */
class RestartsLiveTest {
  @TempDir Path folder;

  private static List<Step> run(StateGraph graph, Edge last) {
    return Stream.concat(graph.pathTo(last.source()).stream(), Stream.of(last))
        .map(Edge::step)
        .toList();
  }

  @Test
  void theGeneratedTestsAndWalksPassAndTheTableHasRowsForResuming() {
    EngineRun run =
        EngineRun.of(
            Restarting.class, "order", "approve", "true", "testResources", folder.toString());

    assertThat(run.failed()).map(run::errorOf).isEmpty();
    assertThat(run.passed())
        .anyMatch(name -> name.contains("walk"))
        .anyMatch(name -> name.contains("PAY, then restart"));
    assertThat(folder.resolve("statecheck/order.approved.txt"))
        .content()
        .contains(
            "restarts up to 1 time",
            "on (restart) -> CHARGING",
            "runs again MAIL",
            "resumes a timer of 30 s for EXPIRED");
  }

  @Test
  void aStoreDiesAndResumesAsTheSearchDoesInEachStepOfAComposition() {
    SpecModel spec = SpecModel.of(new Restarting().shop());
    StateGraph graph =
        Verification.run(spec, Limits.standard(), Progress.NONE).graph().orElseThrow();
    Set<Object> kinds = new HashSet<>();

    for (int node = -1; node < graph.size(); node++) {
      for (Edge edge : graph.transitionsFrom(node)) {
        List<Occurrence.Died> deaths = edge.step().all(Occurrence.Died.class);
        if (edge.staysInGraph()
            && !deaths.isEmpty()
            && kinds.add(List.of(edge.step().input().getClass(), deaths))) {
          List<Step> steps = run(graph, edge);
          Replay.along(steps, spec, LiveRules.ofErrors(spec))
              .ifPresent(
                  failure -> {
                    throw failure.fault().toError(spec, steps);
                  });
        }
      }
    }
    assertThat(kinds).hasSizeGreaterThan(20);
  }

  @Test
  void aPrintedTestFailsOnTheUsersCode() throws Exception {
    List<String> sources =
        EngineRun.of(Restarting.class, "mailedTwice", "printTests", "true").said().stream()
            .filter(text -> text.startsWith("package "))
            .limit(1)
            .toList();

    assertThat(sources)
        .singleElement()
        .asString()
        .contains("store.restartBeforeSave(1); // the process dies before its next save");
    Compiled.use(
        folder,
        sources,
        types ->
            assertThat(EngineRun.ofJupiter(types.get(0)).onlyFailure())
                .hasMessageContaining("mail() is called a second time"));
  }

  @Test
  void aTestStoreKeepsDueTimesAndLosesAnswers() {
    try (var store = TestStore.of(Restarting.ORDER).start()) {
      store.dispatch(Press.PAY);
      store.clock().advance(Duration.ofSeconds(29));
      store.restart();

      assertThat(store.environment().calls())
          .map(Call::method)
          .containsExactly("mail", "charge", "charge");
      store.environment().unanswered("charge").complete();
      assertThat(store.state()).isEqualTo(State.CHARGING);
      store.clock().advance(Duration.ofSeconds(1));
      assertThat(store.state()).isEqualTo(State.CART);
    }
  }

  @Test
  void aTestStoreDiesWhereItIsTold() {
    try (var store = TestStore.of(Restarting.ORDER).start()) {
      store.restartBeforeSave(0).dispatch(Press.PAY);
      assertThat(store.state()).isEqualTo(State.CART);

      store.restartBeforeEffect(2).restartBeforeEffect(99).dispatch(Press.PAY);
      assertThat(store.environment().calls())
          .map(Call::method)
          .containsExactly("mail", "charge", "charge");
      assertThatIllegalArgumentException().isThrownBy(() -> store.restartBeforeSave(-1));
    }
  }
}
