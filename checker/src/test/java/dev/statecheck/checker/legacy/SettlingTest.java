package dev.statecheck.checker.legacy;

import static dev.statecheck.checker.legacy.MutableObjectTest.findings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Conformance;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import dev.statecheck.model.Feature;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** The implementation's time passes only when it is looked at, so no test depends on a clock. */
class SettlingTest {
  enum State {
    NEW,
    PAYING,
    PAID,
    DECLINED
  }

  record Pay() {}

  enum Answer {
    CHARGED,
    REJECTED
  }

  interface Bank {
    CompletableFuture<Void> charge();
  }

  static final Feature<State, Pay, Bank> PAYMENT =
      Feature.builder("payment", State.class, Pay.class, Bank.class)
          .initial(State.NEW)
          .privateActions(Answer.class)
          .in(State.NEW, s -> s.on(Pay.class, State.PAYING))
          .in(
              State.PAYING,
              s ->
                  s.effect(
                          (state, bank, scope) ->
                              scope.await(
                                  bank.charge(), ok -> Answer.CHARGED, e -> Answer.REJECTED))
                      .on(Answer.CHARGED, State.PAID)
                      .on(Answer.REJECTED, State.DECLINED))
          .in(State.DECLINED, s -> s.on(Pay.class, State.PAYING))
          .ignoreUnhandled(Pay.class)
          .build();

  static class Till {
    final ArrayDeque<State> coming = new ArrayDeque<>();
    State state = State.NEW;

    void pay(State... then) {
      if (state == State.NEW || state == State.DECLINED) {
        coming.addAll(List.of(then));
      }
    }

    State look() {
      State seen = state;
      state = coming.isEmpty() ? state : coming.remove();
      return seen;
    }

    boolean isIdle() {
      look();
      return coming.isEmpty();
    }
  }

  private static final Duration AMPLE = Duration.ofMinutes(1);

  static Conformance<Till> till(State... afterPay) {
    return Conformance.of("till", Till::new).on(Pay.class, (till, pay) -> till.pay(afterPay));
  }

  static Result check(Conformance<Till> till) {
    return Checker.standard()
        .checkConformance(Spec.of(PAYMENT).terminal(State.PAID).with(till.observing(Till::look)));
  }

  @Test
  void withoutWaitingALateChangeIsADivergenceThatNamesTheFix() {
    assertThat(check(till(State.PAYING, State.PAID).automatic(Answer.class)).toString())
        .contains("shows NEW after Pay, not PAID or DECLINED", "add .settlesWithin(…)");
  }

  @Test
  void anAutomaticAnswerMayGoEitherWayAndTheOtherIsReportedUntried() {
    Result result =
        check(
            till(State.PAYING, State.PAID)
                .automatic(Answer.class)
                .settlesWithin(AMPLE, Till::isIdle));

    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.toString()).contains("1 step not tried, because 'till' chose other outcomes");
  }

  @Test
  void itMustNotSettleWhileAnAutomaticAnswerIsDue() {
    Result result =
        check(till(State.PAYING).automatic(Answer.class).settlesWithin(AMPLE, Till::isIdle));

    assertThat(findings(result)).containsExactly("nonconformance till [Pay, CHARGED]");
  }

  @Test
  void answersCanBeDrivenInstead() {
    Result result =
        check(
            till(State.NEW, State.PAYING)
                .on(Answer.CHARGED, till -> till.coming.add(State.PAID))
                .on(Answer.REJECTED, till -> till.coming.add(State.DECLINED))
                .settlesWithin(AMPLE, Till::isIdle));

    assertThat(result.toString()).contains("'till' conforms: 4 steps and 2 refusals");
  }

  @Test
  void anImplementationThatStaysBusyDiverges() {
    Result result =
        check(till().automatic(Answer.class).settlesWithin(Duration.ofMillis(5), till -> false));

    assertThat(result.toString()).contains("is still busy after 5 ms.");
  }

  static class Timed {
    volatile State state = State.NEW;
    long due;

    State look() {
      return due != 0 && System.nanoTime() > due ? State.NEW : state;
    }
  }

  @Test
  void aRefusalThatDoesItsHarmLaterIsCaughtByWatching() {
    // The harm is due within the time-out by the very clock that the checker waits on.
    Spec.Option till =
        Conformance.of("till", Timed::new)
            .on(
                Pay.class,
                (timed, pay) -> {
                  timed.due = timed.state == State.PAID ? System.nanoTime() + 10_000_000 : 0;
                  timed.state = State.PAID;
                })
            .automatic(Answer.class)
            .settlesWithin(Duration.ofMillis(20))
            .observing(Timed::look);

    assertThat(
            findings(
                Checker.standard()
                    .checkConformance(Spec.of(PAYMENT).terminal(State.PAID).with(till))))
        .containsExactly("nonconformance till [Pay, CHARGED, Pay]");
  }
}
