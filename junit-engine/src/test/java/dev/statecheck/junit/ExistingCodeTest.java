package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.fixtures.Existing;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExistingCodeTest {
  @Test
  void eachImplementationHasATestOfItsOwn() {
    EngineRun run = EngineRun.of(Existing.class, "conforming");

    assertThat(run.passed()).contains("conforms: good");
    assertThat(run.failed()).containsExactly("conforms: stuck");
    assertThat(run.said()).noneMatch(text -> text.contains("NOT checked"));
  }

  @Test
  void aMutableObjectGetsPathsAndWalksOnItsListedArguments() {
    EngineRun run = EngineRun.of(Existing.class, "clean");

    assertThat(run.failed()).isEmpty();
    assertThat(run.passed())
        .contains("survives 3 random walks")
        .anyMatch(name -> name.contains("dim"));
  }

  @Test
  void aRuleForObjectsAloneFailsAndPrintsATestThatCompiles(@TempDir Path classes) throws Exception {
    EngineRun run = EngineRun.of(Existing.class, "dirty", "printTests", "true");
    String source =
        run.said().stream().filter(text -> text.startsWith("package ")).findFirst().orElseThrow();

    assertThat(run.failed()).containsExactly("has no dirty-refusal finding");
    Compiled.use(
        classes,
        List.of(source),
        types ->
            assertThat(EngineRun.ofJupiter(types.get(0)).onlyFailure())
                .hasMessageContaining("[dirty-refusal]"));
  }
}
