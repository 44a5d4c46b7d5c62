package dev.statecheck.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Refusing, re-entering, and the order of timers in a live store. */
class RestartAndOrderTest {
  enum Lamp {
    ON
  }

  enum Key {
    REFUSE,
    REENTER
  }

  enum Tick {
    SHORT,
    LONG
  }

  private final ManualClock clock = new ManualClock();
  private final List<Object> log = new ArrayList<>();

  private Store<Lamp, Key> start() {
    Feature<Lamp, Key, Void> feature =
        Feature.builder("lamp", Lamp.class, Key.class)
            .initial(Lamp.ON)
            .privateActions(Tick.class)
            .in(
                Lamp.class,
                in ->
                    in.after(Duration.ofSeconds(10), Tick.LONG)
                        .on(Tick.class, (state, tick) -> Next.stay()))
            .in(
                Lamp.ON,
                in ->
                    in.after(Duration.ofSeconds(5), Tick.SHORT)
                        .on(Key.REFUSE, (state, key) -> Next.refuse())
                        .on(Key.REENTER, (state, key) -> Next.reenter(state)))
            .build();
    return Store.builder(feature)
        .clock(clock)
        .listener(change -> log.add(change.ignored() ? "ignored" : change.action()))
        .start();
  }

  @Test
  void aRefusalIsAnIgnoredAction() {
    try (Store<Lamp, Key> store = start()) {
      store.dispatch(Key.REFUSE);

      assertThat(log).containsExactly("ignored");
      assertThat(clock.running).containsOnlyKeys(0, 1);
    }
  }

  @Test
  void theShorterTimerIsHandledFirstAndOnceWhateverTheClockDoes() {
    try (Store<Lamp, Key> unused = start()) {
      clock.fire(0);
      clock.fire(1);

      assertThat(log).containsExactly(Tick.SHORT, Tick.LONG);
    }
  }

  @Test
  void aReentryRestartsOnlyTheInnermostTimerWhichThenComesSecond() {
    try (Store<Lamp, Key> store = start()) {
      store.dispatch(Key.REENTER);
      assertThat(clock.running).containsOnlyKeys(0, 2);

      clock.fire(0);
      assertThat(log).containsExactly(Key.REENTER, Tick.LONG);
    }
  }

  @Test
  void theFourAnswersDiffer() {
    assertThat(List.of(Next.to(Lamp.ON), Next.reenter(Lamp.ON), Next.stay(), Next.refuse()))
        .doesNotHaveDuplicates();
    assertThat(Next.reenter(Lamp.ON)).isEqualTo(Next.reenter(Lamp.ON)).hasToString("reenter ON");
  }
}
