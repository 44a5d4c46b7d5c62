package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Spec;
import dev.statecheck.fixtures.Existing;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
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

  @Test
  void anAsynchronousObjectGetsPathsAndWalks() {
    Existing.fixTheButton(true);
    EngineRun run = EngineRun.of(Existing.class, "button");

    assertThat(run.failed()).isEmpty();
    assertThat(run.passed())
        .contains("survives 3 random walks")
        .anyMatch(name -> name.startsWith("click, "));
  }

  @Test
  void itsPrintedTestFailsOnTheClassUntilThatIsFixed(@TempDir Path classes) throws Exception {
    Existing.fixTheButton(false);
    EngineRun run = EngineRun.of(Existing.class, "button", "printTests", "true");
    String source =
        run.said().stream().filter(text -> text.startsWith("package ")).findFirst().orElseThrow();

    assertThat(run.failed()).containsExactly("has no call-rule finding");
    assertThat(source)
        .contains(
            "object.take(\"click()\");",
            "object.takeIfPossible(\"the task submitted at step 2 runs\");");
    Compiled.use(
        classes,
        List.of(source),
        types -> {
          assertThat(EngineRun.ofJupiter(types.get(0)).onlyFailure())
              .hasMessageContaining("[call-rule]");
          Existing.fixTheButton(true);
          assertThat(EngineRun.ofJupiter(types.get(0)).failed()).isEmpty();
        });
  }

  @Test
  void aTestObjectNamesTheStepsThatArePossible() {
    var object =
        TestObject.of(
            Spec.ofObject("list", AtomicInteger::new)
                .call("set", List.of(0, 1), AtomicInteger::set)
                .observing(
                    Existing.Light.class,
                    number -> number.get() == 0 ? Existing.Light.OFF : Existing.Light.ON));
    object.take("set(1)");

    assertThat(object.state()).isEqualTo(Existing.Light.ON);
    assertThatThrownBy(() -> object.take("set(2)"))
        .hasMessageContaining("This step is not possible now: set(2)")
        .hasMessageContaining("possible: set(0)");
  }
}
