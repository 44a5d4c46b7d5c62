package dev.statecheck.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.discovery.SpecMethods;
import dev.statecheck.checker.internal.tools.accepted.AcceptedFindings;
import dev.statecheck.fixtures.Changing;
import dev.statecheck.fixtures.Faulty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.opentest4j.AssertionFailedError;

class ApprovedBehaviourTest {
  private static final String APPROVED = "behaves as approved";

  @TempDir Path resources;

  @AfterEach
  void restoreTheBehaviour() {
    Changing.BEEPS.set(1);
  }

  private EngineRun run(String flag) {
    return EngineRun.of(
        Changing.class, "door", "testResources", resources.toString(), flag, "true");
  }

  private Path table() {
    return resources.resolve("statecheck/door.approved.txt");
  }

  @Test
  void aMissingTableIsSkippedUnlessRequiredAndIsNeverWritten() {
    assertThat(run("none").skipped()).containsExactly(APPROVED);
    assertThat(run("requireApproved").failed()).containsExactly(APPROVED);
    assertThat(resources).isEmptyDirectory();
  }

  @Test
  void aChangeFailsWithBothTablesUntilItIsApproved() throws IOException {
    assertThat(run("approve").passed()).contains(APPROVED);
    assertThat(run("requireApproved").passed()).contains(APPROVED);
    String approved = Files.readString(table());
    Changing.BEEPS.set(2);

    AssertionFailedError error = (AssertionFailedError) run("none").onlyFailure();

    assertThat(error)
        .hasMessageContaining("beep(2)")
        .hasMessageContaining("mvn test -Dtest='Changing#door' -Dstatecheck.approve");
    assertThat(error.getExpected().getValue()).isEqualTo(approved);
    assertThat(table()).hasContent(approved);
    run("approve");
    assertThat(error.getActual().getValue()).isEqualTo(Files.readString(table()));
    assertThat(run("none").passed()).contains(APPROVED);
  }

  @Test
  void mergeMarkersFailWithoutAStackTrace() throws IOException {
    run("approve");
    Files.writeString(
        table(), Files.readString(table()) + "<<<<<<< HEAD\n=======\n>>>>>>> other\n");

    Throwable error = run("none").onlyFailure();

    assertThat(error).hasMessageContaining("door.approved.txt").hasMessageContaining("merge");
    assertThat(error.getStackTrace()).isEmpty();
  }

  @Test
  void anIncompleteSpecCannotBeApproved() {
    EngineRun run =
        EngineRun.of(
            Faulty.class,
            "endless",
            "testResources",
            resources.toString(),
            "approve",
            "",
            "maxStates",
            "9");

    assertThat(run.failed()).isNotEmpty();
    assertThat(resources).isEmptyDirectory();
  }

  @Test
  void theAcceptedFindingsAreSkippedAndTheOthersFail() throws IOException {
    SpecModel spec =
        SpecMethods.call(
            Faulty.class, ReflectionSupport.findMethod(Faulty.class, "unhandled").orElseThrow());
    SpecReport report = Verification.run(spec, Limits.standard(), Progress.NONE).report();
    Path file = resources.resolve(AcceptedFindings.RESOURCE);
    Files.createDirectories(file.getParent());
    Files.writeString(
        file,
        AcceptedFindings.EMPTY
            .accepting(report.withFindings(report.findings().subList(0, 1)), "later")
            .text());

    EngineRun run = EngineRun.of(Faulty.class, "unhandled", "testResources", resources.toString());

    assertThat(run.failed()).containsExactly("has no dead-end finding");
    assertThat(run.errorOf("has no unhandled-action finding"))
        .hasMessageContaining("accepted: later");
  }

  @Test
  void anOrphanIsReportedOnlyWhenAllTheSpecsOfTheModuleHaveRun(@TempDir Path module)
      throws Exception {
    run("approve");
    Files.createFile(module.resolve("pom.xml"));
    Path classes = Files.createDirectories(module.resolve("target/test-classes"));
    String source =
        """
        import dev.statecheck.checker.*;
        public class Lonely {
          @Statecheck Spec<?, ?> one() { return dev.statecheck.fixtures.Door.spec().named("one"); }
          @Statecheck Spec<?, ?> two() { return dev.statecheck.fixtures.Door.spec().named("two"); }
        }
        """;
    String[] folder = {"testResources", resources.toString()};

    Compiled.use(
        classes,
        List.of(source),
        types -> {
          assertThat(EngineRun.of(DiscoverySelectors.selectClass(types.get(0)), folder).skipped())
              .contains("door.approved.txt belongs to a spec");
          assertThat(EngineRun.of(types.get(0), "one", folder).skipped()).containsExactly(APPROVED);
        });
  }
}
