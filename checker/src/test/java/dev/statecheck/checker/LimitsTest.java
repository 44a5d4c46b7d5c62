package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.counter;
import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.refusal;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Bench.Counter;
import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.model.Command;
import dev.statecheck.model.Feature;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** Bounds, which a verdict states, and limits, which make it incomplete. */
class LimitsTest {
  sealed interface Page {}

  record Blank() implements Page {}

  record Notes(boolean saved, List<String> lines) implements Page {}

  record Remind() implements Command {}

  private static Spec<Counter, Void> clicks() {
    return counter(count -> count + 1);
  }

  private static Spec<Page, Void> notes(int linesAPush) {
    return Spec.of(
        Feature.builder("notes", Page.class, Push.class)
            .initial(new Blank())
            .in(Blank.class, blank -> blank.on(Push.PUSH, new Notes(false, List.of())))
            .in(
                Notes.class,
                notes ->
                    notes.on(
                        Push.PUSH,
                        (state, push) ->
                            to(
                                new Notes(
                                    !state.saved(),
                                    Collections.nCopies(state.lines().size() + linesAPush, "")))))
            .build());
  }

  @Test
  void whatLiesPastABoundIsNotCountedCheckedOrADeadEnd() {
    assertThat(
            text(
                clicks()
                    .bound("up to 5", c -> c.count() <= 5)
                    .bound("idle", c -> true)
                    .invariant("small", c -> c.count() <= 5)))
        .isEqualTo(
            """
        ✓ counter  verified: 6 states, 5 transitions
            bounds   up to 5
        """);
  }

  @Test
  void theActionAndTargetOfACutStepAreNotCalledUnusedOrUnreachable() {
    assertThat(text(Spec.of(light().build()).bound("red", Light.RED::equals)))
        .contains("verified: 1 state", "seen only past a bound, and not checked: GREEN, PUSH");
  }

  @Test
  void aBoundThatLeavesOutTheInitialStateIsRefused() {
    assertThat(refusal(() -> clicks().bound("positive", c -> c.count() > 0)))
        .isEqualTo(
            "The bound \"positive\" leaves out the initial state Counter(count=0), so nothing would be checked. Widen it.");
  }

  @Test
  void aBoundThatCutsTheFirstStepIsNoPass() {
    var feature =
        light().in(Light.RED, red -> red.effect((state, none, scope) -> scope.dispatch(Push.PUSH)));
    Result result = check(Spec.of(feature.build()).bound("red", Light.RED::equals));

    assertThat(result.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(text(result))
        .contains("the very first step crosses a bound, so nothing was checked");
  }

  @Test
  void theLimitOnStatesNamesTheFieldThatGrowsAndTheBoundToAdd() {
    assertThat(text(Checker.standard().maxStates(100).check(clicks())))
        .isEqualTo(
            """
        ? counter  gave up at 100 configurations; Counter.count keeps growing  [incomplete]
          LimitsTest.java:N
          help: add to the spec: .bound("a small Counter.count", s -> s.count() <= 5), or raise --max-states

        ? counter  incomplete: 100 states, 100 transitions so far
        """);
    assertThat(text(Checker.standard().maxStates(100).check(notes(1))))
        .contains(
            ".bound(\"a small Notes.lines\", s -> !(s instanceof Notes t) || t.lines().size() <= 3)");
  }

  @Test
  void aCounterWithACapIsNotSaidToKeepGrowing() {
    assertThat(text(Checker.standard().maxStates(100).check(counter(n -> Math.min(n + 1, 1_000)))))
        .contains("the most values were seen in Counter.count (100)", "s.count() <= 5")
        .doesNotContain("growing");
  }

  record Pair(String left, List<Integer> right) {}

  @Test
  void aGraphThatIsOnlyWideNamesWhatMultipliesIt() {
    var spec =
        Spec.ofReducer(
                "pairs", Pair.class, new Pair("", List.of()), Pair.class, (pair, next) -> next)
            .valuesFrom(Integer.class, IntStream.range(0, 12).boxed().toList());

    assertThat(text(Checker.standard().maxStates(20).check(spec)))
        .contains(
            "the most values were seen in Pair.right (14), Pair.left (2)",
            "help: list fewer than the 12 values of Integer, or raise --max-states");
  }

  @Test
  void aGraphOfExactlyTheLimitIsComplete() {
    assertThat(Checker.standard().maxStates(10).check(counter(count -> (count + 1) % 10)).verdict())
        .isEqualTo(Verdict.VERIFIED);
    assertThat(Checker.standard().maxStates(9).check(counter(count -> (count + 1) % 10)).verdict())
        .isEqualTo(Verdict.INCOMPLETE);
  }

  @Test
  void anIncompleteSearchClaimsOnlyWhatItSaw() {
    var spec =
        clicks()
            .invariant("small", c -> c.count() < 3)
            .reachable("large", c -> c.count() == 50)
            .fair(Push.PUSH)
            .leadsTo("grows", c -> true, c -> c.count() >= 50);
    Result result = Checker.standard().maxStates(10).check(spec);

    assertThat(findings(result)).containsExactly("impossible-state small 3");
    assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(text(result)).contains("[incomplete]");
  }

  @Test
  void theTimeLimit() {
    Result result =
        Checker.standard()
            .maxStates(Integer.MAX_VALUE)
            .timeout(Duration.ofMillis(100))
            .check(clicks());

    assertThat(result.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(text(result)).contains("gave up after 0.1 s", "raise --timeout");
  }

  @Test
  @Timeout(120)
  @EnabledForJreRange(max = JRE.JAVA_19, disabledReason = "Later ones cannot stop a thread.")
  void aHandlerThatSwallowsInterruptsIsStopped() throws InterruptedException {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    var spec =
        counter(
            count -> {
              threads.add(Thread.currentThread());
              while (true) {
                Thread.interrupted();
                LockSupport.parkNanos(1_000_000_000);
              }
            });

    Result result = Checker.standard().check(spec);

    assertThat(result.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(threads).hasSize(1);
    threads.iterator().next().join();
  }

  @Test
  void aSecondSearchSharesTheTimeOutOfTheFirst() {
    Limits brief = new Limits(Integer.MAX_VALUE, Duration.ofMillis(100), 1);
    SpecModel spec = SpecModel.of(clicks());
    List<SpecReport> second = new ArrayList<>();

    Verification.run(spec, brief, Progress.NONE)
        .deadline()
        .run(
            "searching again",
            spec.location,
            () -> second.add(Verification.run(spec, Limits.standard(), Progress.NONE).report()));

    assertThat(second.get(0).gaps().get(0).reason()).startsWith("gave up after 0.1 s");
  }

  @Test
  void aStateWithTooManyElements() {
    Result result = check(notes(1_000));

    assertThat(result.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(text(result))
        .contains("gave up at a state with over 10,000 elements; Notes.lines keeps growing");
  }

  @Test
  void timersThatPileUp() {
    var feature =
        light()
            .privateActions(Blank.class)
            .in(Light.class, any -> any.on(Blank.class, (state, blank) -> stay()))
            .in(Light.RED, red -> red.on(Push.PUSH, (state, push) -> to(Light.GREEN, new Remind())))
            .onCommand(
                Remind.class,
                (remind, none, scope) -> scope.after(Duration.ofDays(1), new Blank()));

    assertThat(text(Checker.standard().maxStates(100).check(Spec.of(feature.build()))))
        .contains("the timers or calls of the effect of command Remind keep piling up");
  }

  @Test
  void limitsThatMakeNoSenseAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Checker.standard().maxStates(0))
        .withMessage("The most states must be 1 or more, not 0.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Checker.standard().timeout(Duration.ZERO))
        .withMessage("The time-out must be more than 0.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Checker.standard().workers(0))
        .withMessage("The number of workers must be from 1 to 256, not 0.");
  }

  @Test
  void anInterruptedCheckEndsAndKeepsTheInterrupt() {
    Thread.currentThread().interrupt();

    assertThatThrownBy(() -> Checker.standard().maxStates(Integer.MAX_VALUE).check(clicks()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
