package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.fixtures.Adapted;
import dev.statecheck.fixtures.Changing;
import dev.statecheck.fixtures.Faulty;
import dev.statecheck.fixtures.Sound;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.opentest4j.AssertionFailedError;

class GeneratedTestsTest {
  @ParameterizedTest
  @ValueSource(strings = {"door", "busy", "alone", "team"})
  void theLiveStoreFollowsEveryPathOfASoundSpec(String method) {
    EngineRun run = EngineRun.of(Sound.class, method);

    assertThat(run.failed()).isEmpty();
    assertThat(run.skipped()).containsExactly("behaves as approved");
    assertThat(run.passed()).hasSizeGreaterThan(20).contains("survives 10 random walks");
    assertThat(run.said()).anyMatch(line -> line.matches(".* cover ([\\d,]+) of \\1 transitions"));
  }

  @Test
  void eachBrokenRuleFailsItsOwnTest() {
    EngineRun run = EngineRun.of(Faulty.class, "unhandled");

    assertThat(run.failed())
        .containsExactly("has no unhandled-action finding", "has no dead-end finding");
    assertThat(run.errorOf("has no unhandled-action finding"))
        .hasMessageContaining("STUCK does not handle TOGGLE")
        .hasMessageContaining("3  TOGGLE  → dropped")
        .satisfies(
            error -> assertThat(error.getStackTrace()[0].getFileName()).isEqualTo("Faulty.java"));
  }

  @Test
  void whatFollowsFromOneCauseFailsWithThatCause() {
    EngineRun run = EngineRun.of(Faulty.class, "cutOff");

    assertThat(run.failed())
        .containsExactly("has no unreachable-state finding", "has no unused-action finding");
    assertThat(run.failed())
        .map(test -> run.errorOf(test).getMessage())
        .allSatisfy(
            message ->
                assertThat(message)
                    .startsWith(
                        "✗ cut-off  SECOND is never reached; the handler of NEXT in FIRST always stays")
                    .contains("THIRD is never reached", "handles BACK")
                    .containsOnlyOnce("✗"));
  }

  @Test
  void aPathThatMeetsAReportedFaultIsSkippedButFailsWhenItRunsAlone() {
    EngineRun whole = EngineRun.of(Faulty.class, "invariant");
    TestDescriptor path = whole.tests().get(whole.tests().size() - 1);

    assertThat(whole.failed()).containsExactly("has no impossible-state finding");
    assertThat(whole.skipped()).contains(EngineRun.nameOf(path));
    assertThat(EngineRun.of(DiscoverySelectors.selectUniqueId(path.getUniqueId())).onlyFailure())
        .hasMessageContaining("1  TOGGLE  → ON")
        .hasMessageNotContaining("2  TOGGLE");
  }

  @Test
  void anAllowedFindingIsAVisibleSkip() {
    EngineRun run = EngineRun.of(Faulty.class, "allowed");

    assertThat(run.failed()).isEmpty();
    assertThat(run.skipped()).containsExactly("has no exception finding", "behaves as approved");
    assertThat(run.errorOf("has no exception finding")).hasMessageContaining("accepted: known");
  }

  @Test
  void anUnexpectedCallShowsTheShortestPathAndADifference() {
    AssertionFailedError error =
        (AssertionFailedError) EngineRun.of(Faulty.class, "wrongCall").onlyFailure();

    assertThat(error.getExpected().getValue()).isEqualTo("beep(2)");
    assertThat(error.getActual().getValue()).isEqualTo("beep(1)");
    assertThat(error.getMessage().replaceAll("java:\\d+", "java"))
        .isEqualTo(
            """
            door  Unexpected calls on the command Beep
              Faulty.java

                 Shut
              1  Push(code=7)  → Opening(code=7)    calls lock.check(7)
              2  DENIED        → Shut               answers lock.check(7) from step 1; calls beep(1)

              expected: beep(2)
              actual:   beep(1)
              help: correct the effect or, if it is right, the expectation\
            """);
  }

  @Test
  void anExpectationThatNeverAppliesFails() {
    assertThat(EngineRun.of(Faulty.class, "idleExpectation").onlyFailure())
        .hasMessageContaining("going from Shut on Push to Open never applies");
  }

  @Test
  void anExpectationThatThrowsFailsOneTest() {
    assertThat(EngineRun.of(Faulty.class, "throwingExpectation").onlyFailure())
        .hasMessageContaining("It should only make the expected calls.");
  }

  @Test
  void aStateThatNoStepLeavesIsCheckedAsTheStoreCloses() {
    assertThat(EngineRun.of(Faulty.class, "wrongOnClosing").onlyFailure())
        .hasMessageContaining(
            "expected: log(2)\n  actual:   log(1)\n  This is when the store closes.");
  }

  @Test
  void aLeakIsTracedToTheStepThatCausedIt() {
    assertThat(EngineRun.of(Faulty.class, "leak").onlyFailure())
        .hasMessageContaining("the subscription from watch(\"news\") stays open")
        .hasMessageContaining("1  TOGGLE")
        .hasMessageNotContaining("2  TOGGLE");
  }

  @Test
  void aLiveStoreThatDiffersFromTheCheckerFails() {
    AssertionFailedError error =
        (AssertionFailedError) EngineRun.of(Faulty.class, "twoFaced").onlyFailure();

    assertThat(error)
        .hasMessageContaining("does not do what the checker saw")
        .hasMessageNotContaining("2  TOGGLE");
    assertThat(error.getExpected().getStringRepresentation()).contains("calls log(1)");
    assertThat(error.getActual().getStringRepresentation()).contains("calls log(2)");
  }

  @Test
  void anIncompleteSpecPassesNoTestAndFailsWhicheverIsSelected() {
    EngineRun run = EngineRun.of(Faulty.class, "endless", "maxStates", "50");
    UniqueId spec = run.tests().get(0).getUniqueId().removeLastSegment();

    assertThat(run.passed()).isEmpty();
    assertThat(run.onlyFailure()).hasMessageContaining("raise -Dstatecheck.maxStates");
    for (UniqueId test : List.of(spec.append("rule", "dead-end"), spec.append("path", "1"))) {
      assertThat(
              EngineRun.of(DiscoverySelectors.selectUniqueId(test), "maxStates", "50")
                  .onlyFailure())
          .hasMessageContaining("[incomplete]");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "throwing, threw IllegalStateException",
    "misshapen, must take no parameters and return a Spec",
    "refused, leaves out the initial state"
  })
  void aBrokenSpecFailsOnce(String method, String cause) {
    EngineRun run = EngineRun.of(Faulty.class, method);

    assertThat(run.passed()).isEmpty();
    assertThat(run.onlyFailure()).hasMessageContaining(cause);
  }

  @Test
  void twoSpecsMayNotShareAName() {
    assertThat(EngineRun.of(DiscoverySelectors.selectClass(Changing.class)).onlyFailure())
        .hasMessageStartingWith("Changing.door() and Changing.namesake() are both named 'door'.");
  }

  @ParameterizedTest
  @CsvSource({"approve, yes", "maxStates, 0", "timeout, 1m", "seed, abc", "workers, 999"})
  void aBadParameterFailsAndIsQuoted(String name, String value) {
    assertThat(EngineRun.of(Sound.class, "door", name, value).onlyFailure())
        .hasMessageStartingWith("statecheck." + name + " is \"" + value + "\". Give ");
  }

  @Test
  void pathsAndWalksGoThroughASubscriptionsOwnCode() {
    EngineRun run = EngineRun.of(Adapted.class, "sound");

    assertThat(run.failed()).isEmpty();
    assertThat(run.skipped()).containsOnly("behaves as approved");
    assertThat(run.passed()).contains("survives 20 random walks");
  }

  @Test
  void aFaultOnClosingFailsOneTest() {
    assertThat(EngineRun.of(Adapted.class, "onClosing").onlyFailure())
        .hasMessageContaining("close the store");
  }
}
