package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Spec;
import dev.statecheck.fixtures.Door;
import dev.statecheck.fixtures.Remembering;
import org.junit.jupiter.api.Test;

/** Monitors, everyStep and keys, on a live store. */
class HistoryPropertiesLiveTest {
  @Test
  void aTestStoreFollowsAMonitorThroughIgnoredActions() {
    var store = TestStore.of(Remembering.pushes()).start();
    store.dispatch(new Door.Push(1));

    assertThatThrownBy(() -> store.dispatch(new Door.Push(1)))
        .hasMessageContainingAll("A run breaks \"pushes\"", "\"pushes\" = 1", "\"pushes\" = 2");
  }

  @Test
  void aTestStoreChecksEveryStep() {
    var store =
        TestStore.of(
                Spec.of(Door.FEATURE)
                    .everyStep("no 42", step -> !step.action().equals(new Door.Push(42))))
            .start();

    assertThatThrownBy(() -> store.dispatch(new Door.Push(42)))
        .hasMessageContaining("A step breaks \"no 42\"");
  }

  @Test
  void theGeneratedTestsCheckAMonitorOnTheirPaths() {
    EngineRun run = EngineRun.of(Remembering.class, "answers");

    assertThat(run.failed()).containsExactly("has no monitor finding");
    assertThat(run.skipped()).hasSizeGreaterThan(1);
  }

  @Test
  void theLiveStoreGivesAMonitorWhatTheSearchDoes() {
    EngineRun run = EngineRun.of(Remembering.class, "sound");

    assertThat(run.failed()).isEmpty();
    assertThat(run.passed()).contains("has no monitor finding", "has no impossible-step finding");
    assertThat(run.said()).anyMatch(line -> line.matches(".* cover ([\\d,]+) of \\1 transitions"));
  }
}
