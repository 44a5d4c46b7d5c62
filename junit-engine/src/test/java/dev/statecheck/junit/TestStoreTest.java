package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Call;
import dev.statecheck.fixtures.Door;
import dev.statecheck.fixtures.Door.House;
import dev.statecheck.fixtures.Door.Open;
import dev.statecheck.fixtures.Door.Opening;
import dev.statecheck.fixtures.Door.Push;
import dev.statecheck.fixtures.Door.Shut;
import dev.statecheck.fixtures.Sound;
import dev.statecheck.model.Addressed;
import dev.statecheck.model.Peer;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.opentest4j.AssertionFailedError;

@SuppressWarnings("FutureReturnValueIgnored") // A lambda calls a method only to name it.
class TestStoreTest {
  @Test
  void completesACallAndLetsTimePass() {
    try (var store = TestStore.of(Door.FEATURE).start()) {
      store.environment().when(House::volume).thenReturn(3);
      store.dispatch(new Push(42));
      UnansweredCall check = store.environment().unanswered(house -> house.lock().check(0));
      assertThat(check.argument(0, int.class)).isEqualTo(42);

      check.complete(true);
      store.clock().advance(Duration.ofMillis(4_999));
      assertThat(store.state()).isEqualTo(new Open());
      assertThat(store.timers()).containsExactly(Door.Result.TIMED_OUT);

      store.clock().advance(Duration.ofMillis(1));
      assertThat(store.state()).isEqualTo(new Shut());
      assertThat(store.environment().calls())
          .map(Call::toString)
          .containsExactly("lock.check(42)", "light(true)", "light(false)", "volume()", "beep(3)");
    }
  }

  @Test
  void startsInAnyStateAndFailsACall() {
    try (var store = TestStore.of(Door.FEATURE).startIn(new Opening(1))) {
      store.environment().unanswered("lock.check").fail(new IOException("offline"));

      assertThat(store.state()).isEqualTo(new Shut());
      assertThat(store.commands()).containsExactly(new Door.Beep(1));
    }
  }

  @Test
  void aLateAnswerAndACancelledTimerChangeNothing() {
    try (var store = TestStore.of(Door.FEATURE).startIn(new Opening(1))) {
      store.environment().when("volume").thenReturn(0);
      store.environment().emit(new Door.Forced());
      store.fireTimer(0);
      store.environment().unanswered().get(0).complete(true);
      store.clock().advance(Duration.ofDays(1));

      assertThat(store.state()).isEqualTo(new Shut());
      assertThat(store.environment().calls())
          .filteredOn(call -> call.method().equals("beep"))
          .hasSize(1);
    }
  }

  @Test
  void verifiesTheCallsSinceTheLastTimeAndThoseOfClosing() {
    var store = TestStore.of(Door.FEATURE).startIn(new Open());
    store.environment().verify(house -> house.light(true));
    store.close();

    assertThatThrownBy(() -> store.environment().verify(house -> house.light(true)))
        .isInstanceOf(AssertionFailedError.class)
        .hasMessageContaining("expected: light(true)\n  actual:   light(false)");
  }

  @Test
  void anEffectThatThrowsFailsTheTestAtOnce() {
    try (var store = TestStore.of(Door.FEATURE)) {
      RuntimeException fuse = new IllegalStateException("fuse");
      store.environment().when("light").thenThrow(fuse);

      assertThatThrownBy(() -> store.startIn(new Open()))
          .hasMessageContaining("The effect of Open throws IllegalStateException(\"fuse\")")
          .hasCause(fuse);
    }
  }

  @Test
  void aSpecAddsItsRules() {
    var spec = Door.spec().atMostOnce(house -> house.light(true));
    try (var store = TestStore.of(spec).startIn(new Open())) {
      store.environment().when("volume").thenReturn(0);

      assertThatThrownBy(() -> store.fireTimer(0))
          .hasMessageContaining("light(…) is called a second time");
    }
  }

  @Test
  void anEventThatOnlyComesAsAReplyAnswersItsCall() {
    try (var store = TestStore.of(new Sound().busy())) {
      store.environment().when(Sound.World::enabled).thenReturn(false);
      store.startIn(Sound.Mode.BUSY).dispatch(Sound.Key.STOP);
      assertThat(store.environment().unanswered()).map(Call::method).containsExactly("ask");

      store.environment().emit(new Sound.Ack(true));

      assertThat(store.environment().unanswered()).isEmpty();
      assertThat(store.queued()).isEmpty();
    }
  }

  @Test
  void aChannelKeepsItsMessagesUntilTheTestDeliversThem() {
    var boss = Peer.named("boss", Sound.Mode.class, Sound.Key.class);
    var hand = Peer.named("hand", Sound.Mode.class, Sound.Key.class);
    try (var store = TestStore.of(new Sound().team()).start()) {
      store.dispatch(boss.action(Sound.Key.GO));
      assertThat(store.messages()).map(Addressed::feature).containsExactly("hand");
      assertThat(store.state().get(hand)).isEqualTo(Sound.Mode.IDLE);

      store.deliverMessage(0);

      assertThat(store.state().get(hand)).isEqualTo(Sound.Mode.BUSY);
    }
  }

  @Test
  void saysWhatATestHasGotWrong() {
    var store = TestStore.of(Door.FEATURE);
    assertThatThrownBy(store::state).hasMessageEndingWith("Call start() first.");
    store.startIn(new Opening(1));
    FakeEnvironment<House> house = store.environment();
    UnansweredCall check = house.unanswered("lock.check");

    assertThatThrownBy(() -> house.when("lock.chek"))
        .hasMessage(
            "The environment has no method \"lock.chek\". In place of \"chek\" there are: [alarms, check].");
    assertThatThrownBy(() -> house.unanswered("volume"))
        .hasMessage("No call of volume is unanswered. The unanswered calls are: [lock.check(1)].");
    assertThatThrownBy(() -> house.emit(new Push(1)))
        .hasMessageStartingWith("Nothing subscribes to Push(code=1).");
    assertThatThrownBy(() -> check.complete("yes"))
        .hasMessage("lock.check(1) completes with Boolean, not with \"yes\".");
    assertThatThrownBy(() -> store.fireTimer(0))
        .hasMessageStartingWith("There is no running timer at index 0.");
    check.complete(true);
    assertThatThrownBy(() -> check.complete(true))
        .hasMessage("lock.check(1) has already been answered.");
    assertThatThrownBy(() -> store.fireTimer(0)).hasMessageContaining("volume() needs an answer");
    store.close();
    assertThatThrownBy(() -> store.dispatch(new Push(1))).hasMessage("This TestStore is closed.");
  }
}
