package dev.statecheck.checker;

import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.refusal;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Command;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Scope;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** What a restart keeps, loses and runs again. */
@SuppressWarnings("FutureReturnValueIgnored") // The calls only name the methods.
class RestartsTest {
  enum State {
    CART,
    CHARGING,
    DONE
  }

  enum Press {
    PAY
  }

  enum Inner {
    ANSWERED,
    WARN,
    EXPIRE
  }

  enum Hook {
    PAID
  }

  enum Order implements Command {
    CHARGE,
    MAIL
  }

  interface Line extends AutoCloseable {
    @Override
    void close();
  }

  interface Bank {
    CompletableFuture<Void> charge();

    void request();

    void mail();

    Line connect();

    Events<Hook> hooks();
  }

  static Feature.Builder<State, Press, Bank> feature() {
    return Feature.builder("till", State.class, Press.class, Bank.class)
        .initial(State.CART)
        .ignoreUnhandled(Press.class);
  }

  /** Pay leads to CHARGING with these commands, and an answer from there to DONE. */
  private static Feature.Builder<State, Press, Bank> till(Command... commands) {
    return feature()
        .privateActions(Inner.ANSWERED)
        .in(State.CART, in -> in.on(Press.PAY, (state, pay) -> to(State.CHARGING, commands)))
        .in(State.CHARGING, in -> in.on(Inner.ANSWERED, State.DONE));
  }

  private static void charge(Object trigger, Bank bank, Scope scope) {
    scope.await(bank.charge(), done -> Inner.ANSWERED, error -> Inner.ANSWERED);
  }

  private static Spec<State, Bank> spec(Feature.Builder<State, Press, Bank> feature) {
    return Spec.of(feature.build())
        .terminal(State.DONE)
        .restarts(1)
        .settles("it ends", state -> state != State.CHARGING);
  }

  private static Spec<State, Bank> chargedByItsState() {
    return spec(till().in(State.CHARGING, in -> in.effect(RestartsTest::charge)));
  }

  @Test
  void theEffectsOfTheStateRunAgain() {
    assertVerified(chargedByItsState());
    assertVerified(chargedByItsState().restarts(0).atMostOnce(Bank::charge));
    assertThat(text(chargedByItsState().atMostOnce(Bank::charge)))
        .contains(
            "2  restart  → resumes in CHARGING",
            "the process dies; runs the effect of CHARGING again; calls charge()",
            "the process dies up to 1 time");
  }

  @Test
  void aRunHasNoMoreRestartsThanTheSpecAllows() {
    IntFunction<Spec<State, Bank>> counted =
        restarts ->
            chargedByItsState()
                .restarts(restarts)
                .monitor(
                    "three charges",
                    0,
                    count ->
                        count
                            .onCall(Bank::charge, (n, call) -> n + 1)
                            .always((n, state) -> n <= 3));

    assertThat(text(assertVerified(counted.apply(2)))).doesNotContain("bounds");
    assertThat(findings(counted.apply(3)))
        .singleElement()
        .asString()
        .startsWith("monitor three charges");
  }

  @Test
  void aCommandRunsAgainUntilItsAnswerIsSaved() {
    assertVerified(
        spec(till(Order.CHARGE).onCommand(Order.CHARGE, RestartsTest::charge))
            .callsOnlyWhen(Bank::charge, "charging", state -> state == State.CHARGING));
  }

  @Test
  void aCommandThatRanMayNotBeRecordedAsDone() {
    Spec<State, Bank> spec =
        spec(
            till(Order.MAIL, Order.CHARGE)
                .onCommand(Order.MAIL, (mail, bank) -> bank.mail())
                .onCommand(Order.CHARGE, RestartsTest::charge));

    assertThat(text(spec.atMostOnce(Bank::mail)))
        .contains(
            "PAY, then restart",
            "the process dies before its next save",
            "runs the unfinished command MAIL");
  }

  @Test
  void unfinishedCommandsKeepTheirOrder() {
    assertVerified(
        spec(till(Order.MAIL, Order.CHARGE)
                .onCommand(Order.CHARGE, RestartsTest::charge)
                .onCommand(Order.MAIL, (mail, bank) -> bank.mail()))
            .restarts(2)
            .callsOnlyAfter(Bank::charge, Bank::mail));
  }

  @Test
  void aStageThatIsCompleteAtOnceRunsItsChainBeforeTheProcessDies() {
    Supplier<Spec<State, Bank>> spec =
        () ->
            spec(feature()
                    .in(
                        State.CART,
                        in -> in.on(Press.PAY, (state, pay) -> to(State.CHARGING, Order.CHARGE)))
                    .privateActions(Inner.WARN)
                    .in(
                        State.CHARGING,
                        in ->
                            in.after(Duration.ofSeconds(1), Inner.WARN).on(Inner.WARN, State.DONE))
                    .onCommand(
                        Order.CHARGE,
                        (charge, bank) ->
                            bank.charge().handle((done, error) -> 0).thenRun(bank::mail)))
                .atMostOnce(Bank::mail);

    assertVerified(spec.get().restarts(0));
    assertThat(findings(spec.get())).singleElement().asString().startsWith("call-rule mail");
  }

  @Test
  void aTransitionEffectIsLostAndARestartIsNoWayOut() {
    Supplier<Spec<State, Bank>> spec =
        () ->
            spec(
                till()
                    .in(
                        State.CART,
                        in -> in.onTransition(Press.PAY, State.CHARGING, RestartsTest::charge)));

    assertVerified(spec.get().restarts(0));
    assertThat(findings(spec.get().restarts(2)))
        .containsExactly("dead-end CHARGING 1", "leads-to it ends 1");
    assertThat(text(spec.get()))
        .contains("the process dies before the effect of CART/PAY to CHARGING; nothing runs again");
  }

  @Test
  void aTraceNamesWhatATransitionEffectStillWaitedFor() {
    Spec<State, Bank> spec =
        spec(
            till(Order.MAIL)
                .onCommand(Order.MAIL, (mail, bank) -> bank.mail())
                .in(
                    State.CART,
                    in ->
                        in.onTransition(Press.PAY, State.CHARGING, RestartsTest::charge)
                            .onTransition(
                                Press.PAY,
                                State.CHARGING,
                                (step, bank, scope) ->
                                    scope.after(Duration.ofSeconds(1), Inner.ANSWERED))));

    assertThat(text(spec.atMostOnce(Bank::mail)))
        .contains("the answer to charge() is lost", "the timer for ANSWERED is lost");
  }

  @Test
  void nothingMayCountOnARestart() {
    // Only a second run of the effect gets an answer.
    Feature.Builder<State, Press, Bank> feature =
        feature()
            .privateActions(Inner.ANSWERED)
            .in(State.CART, in -> in.on(Press.PAY, State.CHARGING))
            .in(
                State.class,
                in ->
                    in.effect(
                        (state, bank, scope) -> {
                          if (state == State.CHARGING) {
                            scope.dispatch(Inner.ANSWERED);
                          }
                        }))
            .in(State.CHARGING, in -> in.on(Inner.ANSWERED, State.DONE));

    assertThat(findings(spec(feature)))
        .containsExactly("dead-end CHARGING 1", "leads-to it ends 1");
  }

  @Test
  void theOutsideWorldStillOwesItsReply() {
    Result result =
        assertVerified(
            spec(feature()
                    .subscribe(Hook.class, Bank::hooks)
                    .ignoreUnhandled(Hook.class)
                    .in(
                        State.CART,
                        in -> in.on(Press.PAY, (state, pay) -> to(State.CHARGING, Order.CHARGE)))
                    .in(State.CHARGING, in -> in.on(Hook.PAID, State.DONE))
                    .onCommand(Order.CHARGE, (charge, bank) -> bank.request()))
                .replies(Bank::request, Hook.PAID)
                .restarts(2));

    assertThat(text(result)).contains("a reply that is owed outlives the process");
  }

  @Test
  void theCallOfADeadProcessStillCountsAndMaySucceed() {
    assertThat(text(chargedByItsState().oneAtATime(Bank::charge)))
        .contains(
            "called again while an earlier call is unanswered",
            "a call of a process that has died counts as unanswered");
    assertThat(
            text(
                chargedByItsState()
                    .monitor(
                        "paid late",
                        0,
                        paid ->
                            paid.onAction(Inner.ANSWERED, (n, action) -> 1)
                                .onAnswer(Bank::charge, (n, result) -> n * 2)
                                .always((n, state) -> n < 2))))
        .contains("lost with its process");
  }

  @Test
  void noCleanUpRunsAndNoHandleLeaks() {
    Supplier<Spec<State, Bank>> spec =
        () ->
            spec(
                till()
                    .in(
                        State.CHARGING,
                        in ->
                            in.effect(RestartsTest::charge)
                                .effect(
                                    (state, bank, scope) -> {
                                      scope.onExit(bank.connect()::close);
                                      scope.onExit(bank::mail);
                                    })));

    assertThat(text(assertVerified(spec.get().closes(Bank::connect).atMostOnce(Bank::mail))))
        .contains("count as closed");
    assertThat(
            text(
                spec.get()
                    .monitor(
                        "mailed",
                        false,
                        mailed ->
                            mailed
                                .onCall(Bank::mail, (before, call) -> true)
                                .always((sent, state) -> sent || state != State.DONE))))
        .contains("the process dies before the clean-up of the effect of CHARGING");
  }

  @Test
  void failedCommandsPileUpToABound() {
    Result result =
        check(
            Spec.of(
                    feature()
                        .in(
                            State.class,
                            in -> in.on(Press.PAY, (state, pay) -> to(State.CART, Order.MAIL)))
                        .onCommand(Order.MAIL, (mail, bank) -> bank.mail())
                        .build())
                .mayThrow(Bank::mail, new IllegalStateException())
                .terminal(state -> true)
                .restarts(1));

    assertThat(text(result))
        .contains("up to 2 failed commands and timers that a restart would run again")
        .doesNotContain("gave up");
    assertThat(findings(result)).contains("exception CART/PAY 1");
  }

  @Test
  void whatCannotRestartIsRefused() {
    assertThat(refusal(() -> chargedByItsState().restarts(-1)))
        .startsWith("restarts(-1): give a number from 0 to 10.");
    assertThat(refusal(() -> chargedByItsState().restarts(Integer.MAX_VALUE)))
        .contains("from 0 to 10");
    assertThat(
            refusal(
                () ->
                    Spec.ofReducer("r", Integer.class, 0, Press.class, (n, press) -> 1)
                        .restarts(1)))
        .isEqualTo(
            "'r' has restarts(1), but a reducer has no effects, so a restart would change nothing. Remove restarts.");
  }
}
