package dev.statecheck.cli.internal.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.gate.VerifyRun;
import dev.statecheck.model.internal.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every format agrees with the exit code. */
class VerdictsTest {
  private static final FindingData ACCEPTED = Runs.finding("Paid").acceptedBecause("known");

  private final CommandContext context = Runs.in(Path.of(""));

  static Stream<VerifyRun> failing() {
    Gap gap = new Gap("stopped at 10 configurations", "add a bound", Location.UNKNOWN);
    return Stream.of(
        Runs.of(List.of(Runs.finding("Paid"))),
        Runs.of(List.of(), gap),
        Runs.of(List.of(ACCEPTED), gap),
        Runs.broken(Problem.of("The spec threw.")),
        Runs.broken(Problem.of("")),
        VerifyRun.notLoaded(Problem.of("Nothing to check.")));
  }

  @ParameterizedTest
  @MethodSource("failing")
  void whatFailsTheGateIsRedEverywhere(VerifyRun run) {
    assertThat(run.exitCode()).isNotZero();
    assertThat(Runs.sarif(run, context)).contains("\"level\" : \"error\"");
    assertThat(GitHubAnnotations.render(run, context)).startsWith("::error ");
    assertThat(GitLabCodeQuality.render(run, context)).containsPattern("blocker|critical|major");
    assertThat(JUnitXml.render(run, context))
        .containsPattern("<testsuites [^>]*(failures|errors)=\"1\"")
        .containsPattern("<(failure|error) ");
    assertThat(MarkdownSummary.render(run, context)).startsWith("### ❌");
  }

  @Test
  void aVerifiedRunIsGreenEverywhere() {
    VerifyRun run = Runs.verified();

    assertThat(Runs.sarif(run, context)).contains("\"results\" : [ ]");
    assertThat(GitHubAnnotations.render(run, context)).isEmpty();
    assertThat(GitLabCodeQuality.render(run, context)).isEqualTo("[ ]\n");
    assertThat(JUnitXml.render(run, context))
        .contains("tests=\"1\" failures=\"0\" errors=\"0\" skipped=\"0\"", "cart: verified");
    assertThat(MarkdownSummary.render(run, context))
        .startsWith("### ✅ statecheck: 1 spec verified\n");
  }

  @Test
  void anAcceptedFindingStaysVisibleAndIsNotCalledVerified() {
    VerifyRun run = Runs.of(List.of(ACCEPTED));

    assertThat(Runs.sarif(run, context)).contains("\"note\"", "\"justification\" : \"known\"");
    assertThat(GitHubAnnotations.render(run, context)).startsWith("::notice ");
    assertThat(GitLabCodeQuality.render(run, context)).contains("\"info\"", "(accepted: known)");
    assertThat(JUnitXml.render(run, context))
        .contains("<skipped message=\"accepted: known\"")
        .doesNotContain("verified");
    assertThat(MarkdownSummary.render(run, context))
        .startsWith("### ⚠️ statecheck: 1 accepted finding\n")
        .doesNotContain("verified");
  }
}
