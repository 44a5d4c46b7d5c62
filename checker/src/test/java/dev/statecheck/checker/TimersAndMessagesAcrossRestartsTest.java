package dev.statecheck.checker;

import static dev.statecheck.checker.RestartsTest.feature;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.refusal;
import static dev.statecheck.checker.Results.statesOf;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.RestartsTest.Bank;
import dev.statecheck.checker.RestartsTest.Hook;
import dev.statecheck.checker.RestartsTest.Inner;
import dev.statecheck.checker.RestartsTest.Order;
import dev.statecheck.checker.RestartsTest.Press;
import dev.statecheck.checker.RestartsTest.State;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Handlers;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TimersAndMessagesAcrossRestartsTest {
  enum Alarm {
    SET,
    WARNED,
    UNWARNED,
    DONE
  }

  private static Spec<Alarm, Bank> timed(Handlers<Alarm, Alarm, Bank> warning) {
    return Spec.of(
            Feature.builder("alarm", Alarm.class, Press.class, Bank.class)
                .initial(Alarm.SET)
                .privateActions(Inner.WARN, Inner.EXPIRE)
                .in(
                    Alarm.class,
                    in ->
                        in.include(warning)
                            .after(Duration.ofSeconds(10), Inner.EXPIRE)
                            .on(Press.PAY, (state, pay) -> stay()))
                .in(
                    Alarm.SET,
                    in -> in.on(Inner.WARN, Alarm.WARNED).on(Inner.EXPIRE, Alarm.UNWARNED))
                .in(Alarm.WARNED, in -> in.on(Inner.EXPIRE, Alarm.DONE))
                .build())
        .restarts(2)
        .terminal(state -> true);
  }

  @Test
  void timersKeepTheirOrderAndFireOnce() {
    assertThat(findings(timed(in -> in.after(Duration.ofSeconds(5), Inner.WARN))))
        .containsExactly("unreachable-state UNWARNED 0");
  }

  @Test
  void theDelayOfAnEffectBeginsAgainSoALongerTimerMayComeFirst() {
    Handlers<Alarm, Alarm, Bank> warning =
        in -> in.effect((state, bank, scope) -> scope.after(Duration.ofSeconds(5), Inner.WARN));

    assertThat(statesOf(timed(warning).restarts(0))).doesNotContain(Alarm.UNWARNED);
    assertThat(statesOf(timed(warning))).contains(Alarm.UNWARNED);
  }

  private static Spec<Snapshot, Bank> sendingOnce() {
    return Spec.of(
            Composition.builder("both", Bank.class)
                .add(
                    feature()
                        .sends(Peers.COUNTER, Hook.PAID)
                        .in(
                            State.CART,
                            in ->
                                in.on(
                                    Press.PAY,
                                    (state, pay) ->
                                        to(State.DONE, Order.MAIL, Peers.COUNTER.send(Hook.PAID))))
                        .onCommand(Order.MAIL, (mail, bank) -> bank.mail())
                        .build(),
                    bank -> bank)
                .add(
                    Feature.builder("counter", Count.class, Press.class)
                        .initial(new Count(0))
                        .receives(Hook.class)
                        .ignoreUnhandled(Press.class)
                        .in(
                            Count.class,
                            in -> in.on(Hook.PAID, (count, hook) -> to(new Count(count.n() + 1))))
                        .build())
                .build())
        .restarts(2)
        .terminal(all -> true)
        .invariant("once", Peers.COUNTER, count -> count.n() <= 1)
        .settles(
            "it arrives",
            all -> all.get(Peers.TILL) == State.CART || all.get(Peers.COUNTER).n() > 0);
  }

  record Count(int n) {}

  private static final class Peers {
    static final Peer<State, Press> TILL = Peer.named("till", State.class, Press.class);
    static final Peer<Count, Hook> COUNTER = Peer.named("counter", Count.class, Hook.class);
  }

  @Test
  void aMessageArrivesOnceButMayEnterAChannelTwice() {
    assertThat(findings(sendingOnce())).allMatch(finding -> finding.startsWith("un"));
    assertThat(findings(sendingOnce().channel(Peers.TILL, Peers.COUNTER, Channel.delaying(3))))
        .contains("impossible-state once 3")
        .noneMatch(finding -> finding.startsWith("leads-to"));
  }

  @Test
  void symmetryIsRefused() {
    assertThat(refusal(() -> sendingOnce().symmetric(Peers.COUNTER))).contains("no .symmetric(…)");
  }
}
