package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import org.junit.jupiter.api.Test;

class RequireReachedTest {
  record Level(int value) {}

  static class Dial {
    @Statecheck
    Spec<Level, Void> dial() {
      return Spec.ofReducer(
              "dial",
              Level.class,
              new Level(0),
              Level.class,
              (level, to) -> to.value() > 9 ? level : to)
          .values(Integer.class, 0, 1);
    }
  }

  @Test
  void aBranchThatIsNeverReachedFailsOneTestIfThatIsRequired() {
    assertThat(EngineRun.of(Dial.class, "dial").failed()).isEmpty();
    assertThat(EngineRun.of(Dial.class, "dial", "requireReached", "true").onlyFailure())
        .hasMessageContaining("one outcome of a condition")
        .hasMessageContaining("[unreached-branch]");
  }
}
