package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.model.Subscription;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class VirtualClockTest {
  private final VirtualClock clock = new VirtualClock();
  private final List<String> fired = new ArrayList<>();

  private Subscription at(int seconds, String name) {
    return clock.schedule(
        Duration.ofSeconds(seconds), () -> fired.add(name + clock.elapsed().toSeconds()));
  }

  @Test
  void runsTimersInOrderEachAtItsOwnTime() {
    at(3, "c");
    at(1, "a");
    at(1, "b");
    at(2, "cancelled").close();
    at(9, "later");
    clock.schedule(Duration.ofSeconds(2), () -> at(2, "chained"));

    clock.advance(Duration.ofSeconds(5));

    assertThat(fired).containsExactly("a1", "b1", "c3", "chained4");
    assertThat(clock.elapsed()).hasSeconds(5);
  }

  @Test
  void refusesToGoBackOrToSpin() {
    assertThatThrownBy(() -> clock.advance(Duration.ofSeconds(-1)))
        .hasMessageEndingWith("time cannot go back.");
    spin();
    assertThatThrownBy(() -> clock.advance(Duration.ZERO))
        .hasMessageContaining("keep starting each other");
  }

  private void spin() {
    clock.schedule(Duration.ZERO, this::spin);
  }
}
