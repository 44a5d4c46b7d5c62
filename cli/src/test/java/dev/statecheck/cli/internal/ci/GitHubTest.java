package dev.statecheck.cli.internal.ci;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.cli.internal.command.AnnotationLimit;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.gate.VerifyRun;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GitHubTest {
  private static final VerifyRun RED = Runs.of(List.of(Runs.finding("Paid")));

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @Test
  void anAnnotationIsOneEscapedLine() {
    assertThat(annotations(List.of(Runs.finding("a,b::c%0A\n"))))
        .isEqualTo(
            "::error file=shop/Cart.java,line=31,title=cart%3A Nothing leaves a%2Cb%3A%3Ac%250A\\n"
                + "::✗ cart  Nothing leaves a,b::c%250A\\n  [dead-end]%0A  Cart.java:31%0A"
                + "%0A  help: add a way out\n");
  }

  @Test
  void aConsequenceIsToldUnderItsCause() {
    FindingData cause = Runs.finding("Paid");
    List<FindingData> both = List.of(cause, Runs.finding("Sent").causedBy(cause.key()));

    assertThat(annotations(both)).hasLineCount(1).contains("After this nothing can leave Sent.");
    assertThat(MarkdownSummary.render(Runs.of(both), Runs.in(folder)))
        .startsWith("### ❌ statecheck: 1 finding\n")
        .containsOnlyOnce("Sent");
  }

  @Test
  void theTenthAnnotationCountsThoseThatGitHubWouldDrop() {
    assertThat(annotations(findings(10)).lines()).hasSize(10).allMatch(l -> l.contains("file="));
    assertThat(annotations(findings(11)).lines())
        .hasSize(10)
        .endsWith("::error title=statecheck::2 more are in the step summary.");
  }

  @Test
  void theModulesOfABuildShareTheTenOfEachLevel() {
    String accepted = annotations(List.of(Runs.finding("Paid").acceptedBecause("known")));

    assertThat(shared(annotations(findings(6)), annotations(findings(4))))
        .hasSize(10)
        .allMatch(line -> line.contains("file="));
    assertThat(
            shared(
                annotations(findings(6)),
                annotations(findings(25)),
                accepted,
                annotations(findings(1))))
        .hasSize(11)
        .endsWith(accepted.strip(), "::error title=statecheck::23 more are in the step summary.");
  }

  private static List<String> shared(String... modules) {
    List<String> shown = new ArrayList<>();
    AnnotationLimit limit = new AnnotationLimit(shown::add);
    Stream.of(modules).flatMap(String::lines).forEach(limit);
    limit.finish();
    return shown;
  }

  @Test
  void aLongAnnotationKeepsItsHelpAndWholeCharacters() {
    for (String lead : List.of("", "x")) {
      String line = annotations(List.of(Runs.finding(lead + "😀".repeat(5000) + lead)));

      assertThat(line.substring(line.indexOf("::✗") + 2).strip().replace("%0A", "\n"))
          .hasSizeLessThanOrEqualTo(4096)
          .endsWith("help: add a way out");
      assertThat(UTF_8.newEncoder().canEncode(line)).isTrue();
    }
  }

  @Test
  void theSummaryKeepsTextInsideItsFence() {
    assertThat(MarkdownSummary.render(Runs.of(List.of(Runs.finding("````"))), Runs.in(folder)))
        .contains("\n`````text\n✗ cart  Nothing leaves ````  ", "add a way out\n`````\n");
  }

  @Test
  void aLongSummaryFitsACommentAndSaysThatItWasCut() {
    assertThat(MarkdownSummary.render(Runs.of(findings(2000)), Runs.in(folder)))
        .hasSizeBetween(50_000, 60_000)
        .startsWith("### ❌ statecheck: 2,000 findings\n")
        .endsWith("```\n\nThe rest does not fit here. The job's log has everything.\n");
  }

  @Test
  void aWorkflowGetsAnnotationsAndASummaryBesideStandardOutput() throws IOException {
    Path summary = Files.writeString(folder.resolve("summary.md"), "earlier\n");

    GitHubActions.publish(RED, workflow(summary), false);

    assertThat(out.size()).isZero();
    assertThat(err.toString(UTF_8)).startsWith("::error file=");
    assertThat(Files.readString(summary)).startsWith("earlier\n\n### ❌ statecheck: 1 finding");
  }

  @Test
  void manyModulesStayWithinOneSummaryAndEachKeepsItsVerdict() throws IOException {
    Path summary = folder.resolve("summary.md");
    VerifyRun huge =
        Runs.of(IntStream.range(0, 80).mapToObj(i -> Runs.finding("é".repeat(9000) + i)).toList());

    for (int module = 0; module < 12; module++) {
      GitHubActions.publish(huge, workflow(summary), true);
    }

    assertThat(Files.size(summary)).isBetween(900_000L, 1024L * 1024);
    assertThat(Files.readAllLines(summary)).filteredOn(l -> l.startsWith("### ❌")).hasSize(12);
    assertThat(err.size()).isZero();
  }

  @Test
  void aSummaryThatCannotBeWrittenIsAWarning() {
    GitHubActions.publish(RED, workflow(folder), true);

    assertThat(err.toString(UTF_8)).startsWith("warning: Cannot write the step summary");
  }

  @Test
  void nothingHappensOutsideAWorkflow() {
    GitHubActions.publish(RED, CommandContext.of(out, err, Map.of(), folder), false);

    assertThat(err.size() + out.size()).isZero();
  }

  private CommandContext workflow(Path summary) {
    return CommandContext.of(
        out,
        err,
        Map.of("GITHUB_ACTIONS", "true", "GITHUB_STEP_SUMMARY", summary.toString()),
        folder);
  }

  private String annotations(List<FindingData> findings) {
    return GitHubAnnotations.render(Runs.of(findings), Runs.in(folder));
  }

  private static List<FindingData> findings(int count) {
    return IntStream.range(0, count).mapToObj(i -> Runs.finding("State" + i)).toList();
  }
}
