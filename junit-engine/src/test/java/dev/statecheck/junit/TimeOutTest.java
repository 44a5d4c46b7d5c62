package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.fixtures.HangsInAStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What follows the search shares its time-out. */
@Timeout(120)
class TimeOutTest {
  @Test
  void aGeneratedTestThatHangsFailsWithItsLineAndAdvice() {
    assertThat(EngineRun.of(HangsInAStore.class, "lamp", "timeout", "2").onlyFailure())
        .hasMessageContaining("gave up after 2 s, while running the planned tests  [incomplete]")
        .hasMessageContaining("HangsInAStore.java:")
        .hasMessageContaining("see whether this line hangs")
        .hasMessageContaining("raise -Dstatecheck.timeout");
  }
}
