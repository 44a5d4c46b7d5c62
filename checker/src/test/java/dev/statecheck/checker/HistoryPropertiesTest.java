package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.counter;
import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.refusal;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Counter;
import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.ExactText;
import dev.statecheck.model.Command;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The properties that no single state shows: everyStep, monitors, and call rules with a key. */
@SuppressWarnings("FutureReturnValueIgnored") // A lambda calls a method only to name it.
class HistoryPropertiesTest {
  enum Till {
    IDLE,
    PAYING
  }

  record Pay(boolean large) {}

  record Charge(boolean large) implements Command {}

  enum Ended {
    ENDED
  }

  enum Alarm {
    RING
  }

  interface Bank {
    CompletableFuture<Boolean> charge(boolean large);

    void log();

    Events<Alarm> alarms();
  }

  private static final Calling<Bank> CHARGE = bank -> bank.charge(true);

  /** It charges once for each payment, and ignores another while it waits. */
  private static Spec<Till, Bank> till() {
    return Spec.of(
        Feature.builder("till", Till.class, Pay.class, Bank.class)
            .initial(Till.IDLE)
            .privateActions(Ended.class)
            .in(
                Till.IDLE,
                in -> in.on(Pay.class, (state, pay) -> to(Till.PAYING, new Charge(pay.large()))))
            .in(Till.PAYING, in -> in.ignore(Pay.class).on(Ended.ENDED, Till.IDLE))
            .onCommand(
                Charge.class,
                (charge, bank, scope) ->
                    scope.await(
                        bank.charge(charge.large()), paid -> Ended.ENDED, error -> Ended.ENDED))
            .build());
  }

  private static <V> Spec<Light, Void> watched(V initial, UnaryOperator<V> next) {
    return Spec.of(light().build())
        .monitor(
            "watched",
            initial,
            m ->
                m.onAction(Push.PUSH, (value, push) -> next.apply(value))
                    .always((value, state) -> true));
  }

  @Test
  void everyStepSeesEachTransitionAndNoIgnoredAction() {
    assertVerified(till().everyStep("it moves", step -> step.from() != step.to()));
    assertThat(text(till().everyStep("only small", step -> !step.action().equals(new Pay(true)))))
        .contains(
            "A step breaks \"only small\"  [impossible-step]",
            "Pay(large=true) leads from IDLE to PAYING.");
    assertThat(refusal(() -> till().everyStep("rash", step -> ((Pay) step.action()).large())))
        .contains("\"rash\"", "ClassCastException", "It must answer for every step.");
  }

  private static final Peer<Light, Push> LEFT = Peer.named("left", Light.class, Push.class);
  private static final Peer<Light, Push> RIGHT = Peer.named("right", Light.class, Push.class);

  private static Spec<Snapshot, Bank> twoThatShareAnAlarm() {
    Function<String, Feature<Light, Push, Bank>> member =
        name ->
            light(name, Bank.class)
                .receives(Alarm.class)
                .in(Light.class, in -> in.on(Alarm.RING, Light.GREEN))
                .build();
    return Spec.of(
        Composition.builder("both", Bank.class)
            .add(member.apply("left"), bank -> bank)
            .add(member.apply("right"), bank -> bank)
            .subscribe(Alarm.class, Bank::alarms)
            .build());
  }

  @Test
  void inACompositionEveryStepSeesWholeSteps() {
    assertVerified(
        twoThatShareAnAlarm()
            .everyStep(
                "both turn green",
                step ->
                    step.action() != Alarm.RING
                        || (step.to().get(LEFT) == Light.GREEN
                            && step.to().get(RIGHT) == Light.GREEN)));
    assertThat(
            findings(
                twoThatShareAnAlarm()
                    .everyStep(
                        "one at a time",
                        step ->
                            step.from().get(LEFT) == step.to().get(LEFT)
                                || step.from().get(RIGHT) == step.to().get(RIGHT))))
        .containsExactly("impossible-step one at a time 1");
  }

  @Test
  void aSharedEventCountsOnce() {
    assertThat(
            findings(
                twoThatShareAnAlarm()
                    .monitor(
                        "rings",
                        0,
                        m ->
                            m.onAction(Alarm.RING, (n, ring) -> n + 1)
                                .always((n, state) -> n < 2))))
        .containsExactly("monitor rings 2");
  }

  @Test
  void aMonitorSeesIgnoredActionsAndItsTraceShowsEachValue() {
    String text =
        text(
            till()
                .monitor(
                    "presses",
                    0,
                    m ->
                        m.onAction(Pay.class, (n, pay) -> n + 1)
                            .onAction(Ended.ENDED, (n, ended) -> 0)
                            .always((n, state) -> n < 3)));

    assertThat(text)
        .containsSubsequence(
            "A run breaks \"presses\"  [monitor]",
            "\"presses\" = 0",
            "\"presses\" = 1",
            "ignored",
            "\"presses\" = 2",
            "ignored",
            "\"presses\" = 3")
        .contains("The monitor's value is 3, and the state is PAYING.")
        .doesNotContain("gave up");
  }

  @Test
  void aMonitorIsCheckedAtTheStart() {
    assertThat(
            findings(till().monitor("busy", 0, m -> m.always((n, state) -> state == Till.PAYING))))
        .containsExactly("monitor busy 0");
  }

  @Test
  void onAnswerGetsOnlySuccessfulResults() {
    assertThat(
            text(
                till()
                    .monitor(
                        "open",
                        false,
                        m ->
                            m.onCall(CHARGE, (open, call) -> true)
                                .onAnswer(CHARGE, (open, result) -> false)
                                .settles((open, state) -> !open))))
        .contains("\"open\" may never happen", "fails charge(false)");
    assertThat(
            text(
                till()
                    .monitor(
                        "large",
                        false,
                        m ->
                            m.onAnswer(
                                    CHARGE,
                                    (paid, call, result) ->
                                        call.argument(0, Boolean.class)
                                            && Boolean.TRUE.equals(result))
                                .always((paid, state) -> !paid))))
        .contains("[monitor]", "answers charge(true)");
  }

  @Test
  void keysAndMonitorsChangeNoCountAndNoTable() {
    Supplier<Spec<Till, Bank>> remembering =
        () ->
            till()
                .atMostOnce(CHARGE, call -> call.argument(0, Boolean.class))
                .monitor(
                    "presses",
                    0,
                    m -> m.onAction(Pay.class, (n, pay) -> (n + 1) % 3).always((n, state) -> true));
    Exploration plain = Verification.run(SpecModel.of(till()), Limits.standard(), Progress.NONE);

    for (Limits limits : List.of(Limits.standard(), Limits.standard().withFullSteps(0))) {
      Exploration with = Verification.run(SpecModel.of(remembering.get()), limits, Progress.NONE);

      assertThat(with.report().findings())
          .extracting(FindingData::rule)
          .containsExactly(RuleId.CALL_RULE);
      assertThat(with.report().states()).isEqualTo(plain.report().states());
      assertThat(with.report().transitions()).isEqualTo(plain.report().transitions());
      assertThat(with.graph().orElseThrow().size()).isEqualTo(plain.graph().orElseThrow().size());
      assertThat(table(with)).isEqualTo(table(plain));
    }
  }

  private static BehaviourTable table(Exploration exploration) {
    return BehaviourTable.of(
        exploration.graph().orElseThrow(), new ExactText(exploration.spec(), List.of()));
  }

  @Test
  void aMonitorWorksUnderSymmetry() {
    Supplier<Spec<Snapshot, Void>> lights =
        () ->
            Spec.of(
                    Composition.builder("lights", Void.class)
                        .addInstances(light("left", Void.class).build(), 3)
                        .build())
                .symmetric(LEFT);
    Result with =
        check(
            lights
                .get()
                .monitor(
                    "pushes",
                    0,
                    m -> m.onAction(Push.PUSH, (n, push) -> n + 1).always((n, state) -> n < 5)));

    assertThat(findings(with)).containsExactly("monitor pushes 5");
    assertThat(with.transitions()).isEqualTo(check(lights.get()).transitions());
    assertThat(refusal(() -> lights.get().settles("done", state -> true)))
        .contains("Check settles in a second, smaller spec");
  }

  @Test
  void aMonitorThatGrowsIsNamed() {
    assertThat(text(Checker.standard().maxStates(500).check(watched(0, n -> n + 1))))
        .contains("incomplete", "the monitor \"watched\" keeps growing", "Math.min");
    assertThat(text(watched("", text -> text + "x".repeat(300))))
        .contains("incomplete", "the monitor \"watched\" keeps growing");
  }

  @Test
  void aMonitorThatOnlyFollowsAGrowingStateIsNotBlamed() {
    assertThat(
            text(
                Checker.standard()
                    .maxStates(500)
                    .check(
                        counter(n -> n + 1)
                            .monitor(
                                "same",
                                0,
                                m ->
                                    m.onAction(Push.PUSH, (n, push) -> n + 1)
                                        .always((n, state) -> n == state.count())))))
        .contains("Counter.count keeps growing");
  }

  @Test
  void aMonitorThatDoesNothingGetsANote() {
    assertThat(text(till().monitor("logs", 0, m -> m.onCall(Bank::log, (n, call) -> n + 1))))
        .contains(
            "nothing ever updates the monitor \"logs\"", "the monitor \"logs\" requires nothing");
    assertThat(text(watched(0, n -> n))).doesNotContain("the monitor");
  }

  @Test
  void aFaultyMonitorIsAnErrorThatNamesIt() {
    AtomicInteger calls = new AtomicInteger();
    String named = "The monitor \"watched\" (HistoryPropertiesTest.java:N) ";

    assertThat(refusal(() -> watched(0, n -> 1 / n)))
        .startsWith(named + "threw ArithmeticException");
    assertThat(refusal(() -> watched(0, n -> null))).startsWith(named + "has the value null");
    assertThat(refusal(() -> watched(0, n -> calls.incrementAndGet())))
        .startsWith(named + "gives two different values");
    assertThat(refusal(() -> watched(new AtomicInteger(), n -> n)))
        .startsWith(named + "has a value of type AtomicInteger");
    assertThat(
            refusal(
                () ->
                    watched(
                        new ArrayList<Integer>(),
                        list -> {
                          list.add(1);
                          return list;
                        })))
        .startsWith(named + "changes its value in place");
    assertThat(refusal(() -> till().monitor("m", 0, m -> m.always((n, state) -> 1 / n > 0))))
        .contains("It must answer for every value and state.");
    assertThat(refusal(() -> till().monitor("m", 0, m -> m.onAnswer(Bank::log, (n, result) -> n))))
        .contains("log() has no result");
    assertThat(refusal(() -> till().monitor("m", 0, m -> m.onAction(Push.PUSH, (n, push) -> n))))
        .startsWith("onAction names PUSH, which is no action");
    assertThat(
            refusal(
                () ->
                    till()
                        .monitor(
                            "m",
                            0,
                            m -> m.settles((n, state) -> true).settles((n, state) -> true))))
        .contains("has two settles");
  }

  /** It charges each size once, without waiting for the other. */
  private static Spec<Counter, Bank> eachSizeOnce() {
    return Spec.of(
            Feature.builder("sizes", Counter.class, Pay.class, Bank.class)
                .initial(new Counter(0))
                .in(
                    Counter.class,
                    in ->
                        in.on(
                            Pay.class,
                            (state, pay) -> {
                              int after = state.count() | (pay.large() ? 2 : 1);
                              return after == state.count()
                                  ? stay()
                                  : to(new Counter(after), new Charge(pay.large()));
                            }))
                .onCommand(Charge.class, (charge, bank) -> bank.charge(charge.large()))
                .build())
        .terminal(state -> state.count() == 3);
  }

  @Test
  void aCallRuleHoldsForEachKey() {
    assertVerified(
        eachSizeOnce().atMostOnce(CHARGE, Call::arguments).oneAtATime(CHARGE, Call::arguments));
    assertThat(
            findings(
                eachSizeOnce()
                    .atMostOnce(CHARGE, Call::method)
                    .oneAtATime(CHARGE, Call::method)
                    .atMostOnce(CHARGE)))
        .containsExactly(
            "call-rule charge at most once 2",
            "call-rule charge at most once for each key 2",
            "call-rule charge one at a time for each key 2");
    assertThat(
            text(
                till()
                    .oneAtATime(CHARGE, Call::arguments)
                    .atMostOnce(CHARGE, call -> call.argument(0, Boolean.class))))
        .contains("is called a second time, for the key false", "1 finding");
  }

  @Test
  void aFaultyKeyIsAnError() {
    assertThat(refusal(() -> till().atMostOnce(CHARGE, call -> call.argument(1, Boolean.class))))
        .contains("The key at", "has no argument 1");
    assertThat(refusal(() -> till().oneAtATime(CHARGE, call -> new Object())))
        .contains("cannot be compared by its contents");
  }
}
