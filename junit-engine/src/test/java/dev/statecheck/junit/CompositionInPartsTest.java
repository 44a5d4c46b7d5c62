package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.fixtures.Wall;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompositionInPartsTest {
  @TempDir Path folder;

  @Test
  void eachPartHasTestsOnALiveStoreAndItsRowsInTheTable() {
    EngineRun run =
        EngineRun.of(Wall.class, "wall", "approve", "true", "testResources", folder.toString());

    assertThat(run.failed()).map(run::errorOf).isEmpty();
    assertThat(run.skipped()).isEmpty();
    assertThat(run.passed())
        .anyMatch(name -> name.contains("panel0"))
        .anyMatch(name -> name.contains("panel11"));
    assertThat(String.join("\n", run.said())).contains("checked in 12 parts");
    assertThat(folder.resolve("statecheck/wall.approved.txt"))
        .content()
        .contains("feature panel11", "sends panel11 CLOSE");
    assertThat(
            EngineRun.of(
                    Wall.class,
                    "wall",
                    "requireApproved",
                    "true",
                    "testResources",
                    folder.toString())
                .failed())
        .isEmpty();
  }

  @Test
  void theReductionCanBeTurnedOff() {
    EngineRun run = EngineRun.of(Wall.class, "wall", "noReduction", "true", "maxStates", "500");

    assertThat(run.onlyFailure()).hasMessageContaining("gave up at 500 configurations");
  }
}
