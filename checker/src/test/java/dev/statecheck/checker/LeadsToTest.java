package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.counter;
import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.refusal;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Counter;
import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.model.Command;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class LeadsToTest {
  enum Tick {
    TICK
  }

  enum Answer {
    DONE,
    FAILED
  }

  record Retry() implements Command {}

  interface Server {
    CompletableFuture<Void> send();
  }

  private static <E> Spec<Light, E> turnsRed(Feature.Builder<Light, Push, E> feature) {
    return Spec.of(feature.build()).leadsTo("turns red", Light.GREEN::equals, Light.RED::equals);
  }

  private static Feature.Builder<Light, Push, Void> timed() {
    return light()
        .privateActions(Tick.class)
        .in(
            Light.GREEN,
            green -> green.after(Duration.ofDays(1), Tick.TICK).on(Tick.TICK, Light.RED));
  }

  private static Feature.Builder<Light, Push, Server> sending(Next<Light> onFailure) {
    return light("light", Server.class)
        .privateActions(Answer.class)
        .in(Light.RED, red -> red.on(Push.PUSH, (state, push) -> to(Light.GREEN, new Retry())))
        .in(
            Light.GREEN,
            green ->
                green
                    .ignore(Push.PUSH)
                    .on(Answer.DONE, Light.RED)
                    .on(Answer.FAILED, (state, failed) -> onFailure))
        .onCommand(
            Retry.class,
            (retry, server, scope) ->
                scope.await(server.send(), done -> Answer.DONE, error -> Answer.FAILED));
  }

  @Test
  void aUserMayStopForGood() {
    assertThat(text(turnsRed(light())))
        .startsWith(
            """
        ✗ light  "turns red" may never happen  [leads-to]
          LeadsToTest.java:N

             RED
          1  PUSH  → GREEN

          Here no call is unanswered and no timer runs, so the run may stop for good.
          help: add a timer or a reply that moves it on; if the action is sure to come, .fair(Push.PUSH) rules out stopping here
        """);
  }

  @Test
  void unlessTheActionIsFair() {
    assertThat(text(turnsRed(light()).fair(Push.PUSH)))
        .contains("verified", "PUSH happens at last if it stays possible");
  }

  @Test
  void aTimerFiresAtLastHoweverBusyTheUserIs() {
    assertVerified(
        turnsRed(timed().in(Light.GREEN, green -> green.on(Push.PUSH, (state, push) -> stay()))));
  }

  @Test
  void aTimerThatKeepsBeingRestartedNeedNeverFire() {
    var debounced =
        Feature.builder("debounce", Counter.class, Push.class)
            .initial(new Counter(0))
            .privateActions(Tick.class)
            .in(
                Counter.class,
                counter ->
                    counter
                        .keyedBy(Counter::count)
                        .after(Duration.ofSeconds(1), Tick.TICK)
                        .on(Push.PUSH, (state, push) -> to(new Counter(state.count() == 1 ? 2 : 1)))
                        .on(Tick.TICK, new Counter(0)));

    assertThat(
            findings(
                Spec.of(debounced.build())
                    .leadsTo("settles", c -> c.count() > 0, c -> c.count() == 0)))
        .containsExactly("leads-to settles 3");
  }

  @Test
  void everyCallIsAnsweredButWithTheWorstAnswer() {
    assertVerified(turnsRed(sending(to(Light.RED))));
    assertThat(text(turnsRed(sending(stay(new Retry())))))
        .contains(
            """
             RED
          1  PUSH    → GREEN    calls send()
             then, for ever:
          2  FAILED  → GREEN    fails send() from step 1; calls send()

          This loop can go on for ever without putting off any answer or timer.
        """);
  }

  @Test
  void aStateWithBothConditionsOwesNothing() {
    assertVerified(
        Spec.of(light().build()).leadsTo("at once", Light.GREEN::equals, Light.GREEN::equals));
  }

  @Test
  void statesThatAreOnlyPassedThroughCountOnBothSides() {
    var flashing =
        light()
            .in(
                Light.GREEN,
                green -> green.effect((state, none, scope) -> scope.dispatch(Push.PUSH)))
            .build();

    assertThat(findings(Spec.of(flashing).leadsTo("never", Light.GREEN::equals, state -> false)))
        .containsExactly("leads-to never 1");
    assertVerified(
        Spec.of(flashing)
            .fair(Push.PUSH)
            .leadsTo("flashes", Light.RED::equals, Light.GREEN::equals));
  }

  @Test
  void aTerminalStateDoesNotExcuseIt() {
    assertThat(findings(turnsRed(light()).terminal(Light.GREEN)))
        .containsExactly("leads-to turns red 1");
  }

  @Test
  void aGoalThatLiesPastABoundIsNeitherProvedNorRefuted() {
    assertThat(
            Results.check(
                    counter(count -> count + 1)
                        .fair(Push.PUSH)
                        .bound("small", c -> c.count() < 3)
                        .leadsTo("grows", c -> true, c -> c.count() == 9))
                .verdict())
        .isEqualTo(Verdict.INCOMPLETE);
  }

  @Test
  void aPrivateActionCannotBeFair() {
    assertThat(refusal(() -> turnsRed(timed()).fair(Tick.TICK)))
        .isEqualTo(
            "fair(Tick.TICK) would do nothing, because TICK never arrives unasked. Remove it.");
  }
}
