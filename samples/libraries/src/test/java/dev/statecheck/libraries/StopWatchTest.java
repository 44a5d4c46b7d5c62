package dev.statecheck.libraries;

import static dev.statecheck.libraries.Checked.check;
import static dev.statecheck.libraries.Checked.findings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Fields;
import dev.statecheck.checker.Spec;
import java.time.Instant;
import org.apache.commons.lang3.time.StopWatch;
import org.junit.jupiter.api.Test;

/** A {@code StopWatch} answers a call, or refuses it with an {@code IllegalStateException}. */
class StopWatchTest {
  @SuppressWarnings("deprecation") // They are still part of the contract.
  static Spec<Fields<StopWatch>, Void> spec() {
    return Spec.ofObject("stop-watch", StopWatch::new)
        .call("start", StopWatch::start)
        .call("stop", StopWatch::stop)
        .call("suspend", StopWatch::suspend)
        .call("resume", StopWatch::resume)
        .call("reset", StopWatch::reset)
        .call("getDuration", StopWatch::getDuration)
        .call("getStartTime", StopWatch::getStartTime)
        .call("getStopTime", StopWatch::getStopTime)
        .call("getStopInstant", StopWatch::getStopInstant)
        .refusedWith(IllegalStateException.class)
        .ignoring(Instant.class)
        .ignoring("*Nanos")
        .readingFields();
  }

  @Test
  void getStopTimeCrashesWhileItRuns() {
    assertThat(findings(check(spec())))
        .anySatisfy(
            finding ->
                assertThat(finding)
                    .startsWith("getStopTime() throws NullPointerException")
                    .endsWith("[start(), getStopTime()]"));
  }

  @Test
  @SuppressWarnings("deprecation") // The getter in question.
  void aPlainProgramAgrees() {
    assertThatThrownBy(StopWatch.createStarted()::getStopTime)
        .isInstanceOf(NullPointerException.class);
  }
}
