package dev.statecheck.maven;

import static dev.statecheck.maven.ModuleOutcomes.ModuleOutcome.CHECKED;
import static dev.statecheck.maven.ModuleOutcomes.ModuleOutcome.EMPTY;
import static dev.statecheck.maven.ModuleOutcomes.ModuleOutcome.SKIPPED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.maven.ModuleOutcomes.ModuleOutcome;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.Test;

class ModuleOutcomesTest {
  @Test
  void onlyTheLastModuleOfAnEmptyBuildFails() {
    assertThat(failures(EMPTY, EMPTY, EMPTY)).containsExactly(false, false, true);
  }

  @Test
  void oneCheckedModuleIsEnoughWheneverItEnds() {
    assertThat(failures(CHECKED, EMPTY)).containsOnly(false);
    assertThat(failures(EMPTY, CHECKED)).containsOnly(false);
  }

  @Test
  void aSkippedModuleDoesNotHideAnEmptyBuild() {
    assertThat(failures(EMPTY, SKIPPED)).containsExactly(false, true);
  }

  @Test
  void aBuildThatIsSkippedWholePasses() {
    assertThat(failures(SKIPPED, SKIPPED)).containsOnly(false);
  }

  private static List<Boolean> failures(ModuleOutcome... outcomes) {
    List<MavenProject> modules =
        IntStream.range(0, outcomes.length).mapToObj(ModuleOutcomesTest::module).toList();
    ModuleOutcomes recorded = new ModuleOutcomes(new HashMap<>(), modules);
    return IntStream.range(0, outcomes.length)
        .mapToObj(i -> recorded.recordAndCheckEmpty(modules.get(i), outcomes[i]))
        .toList();
  }

  private static MavenProject module(int number) {
    MavenProject module = new MavenProject();
    module.setArtifactId("module-" + number);
    return module;
  }
}
