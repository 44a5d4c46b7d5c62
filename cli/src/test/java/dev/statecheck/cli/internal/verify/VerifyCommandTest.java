package dev.statecheck.cli.internal.verify;

import static dev.statecheck.cli.UserCode.IMPORTS;
import static dev.statecheck.cli.UserCode.sound;
import static dev.statecheck.cli.UserCode.specs;
import static dev.statecheck.cli.UserCode.stuck;
import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.statecheck.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyCommandTest {
  private static final String COUNTER =
      """
      record Count(int n) {}
      @Statecheck Spec<Count, Void> counter() {
        return Spec.of(Feature.builder("counter", Count.class, Action.class).initial(new Count(0))
            .in(Count.class, c -> c.on(Action.PUSH, (s, a) -> Next.to(new Count(s.n() + 1)))).build());
      }
      """;

  @TempDir Path folder;

  @Test
  void aFindingFailsAndTheSummaryCountsEverySpec() throws IOException {
    write(folder, "Door.java", stuck("Door", "door"));
    write(folder, "Gate.java", sound("Gate", "gate"));

    Invocation run = Invocation.in(folder, "verify");

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .contains("[dead-end]\n  Door.java:", "✓ gate  verified: 2 states, 2 transitions")
        .contains("no spec covers Gate.FEATURE")
        .endsWith("2 specs: 1 verified, 1 violated\n")
        .doesNotContain("\u001b");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void jsonHasTheFindingWithItsPlaceAndTrace() throws IOException {
    write(folder, "my code/Door.java", stuck("Door", "door"));

    JsonNode report = Invocation.in(folder, "verify", "--format", "json", "my code").json();

    assertThat(report.get("formatVersion").asInt()).isEqualTo(1);
    assertThat(report.get("exitCode").asInt()).isEqualTo(1);
    JsonNode spec = report.at("/specs/0");
    assertThat(spec.get("states").asInt()).isEqualTo(2);
    assertThat(spec.get("configurations").asInt()).isEqualTo(2);
    assertThat(spec.get("transitions").asInt()).isEqualTo(1);
    JsonNode finding = spec.at("/findings/0");
    assertThat(finding.get("rule").asText()).isEqualTo("dead-end");
    assertThat(finding.get("subject").asText()).isEqualTo("OPEN");
    assertThat(finding.at("/location/file").asText()).isEqualTo("Door.java");
    assertThat(finding.at("/location/path").asText()).isEqualTo("my code/Door.java");
    assertThat(finding.get("start").asText()).isEqualTo("SHUT");
    assertThat(finding.get("trace").findValuesAsText("action")).containsExactly("PUSH");
    assertThat(finding.get("trace").findValuesAsText("state")).containsExactly("OPEN");
  }

  @Test
  void aLimitGivesIncompleteUnlessThereIsAFinding() throws IOException {
    write(folder, "Specs.java", specs("Specs", COUNTER));
    Invocation alone = Invocation.in(folder, "verify", "--max-states", "1,000", "--workers", "2");
    write(folder, "Door.java", stuck("Door", "door"));
    Invocation both = Invocation.in(folder, "verify", "--max-states", "1_000");

    assertThat(alone.code()).isEqualTo(3);
    assertThat(alone.out()).contains("gave up at 1,000 configurations");
    assertThat(both.code()).isEqualTo(1);
  }

  @Test
  void oneRunWritesSeveralReports() throws IOException {
    write(folder, "Door.java", stuck("Door", "door"));

    Invocation run =
        Invocation.in(folder, "verify", "--report", "junit=a/b.xml", "--report", "TEXT=c=d.txt");

    assertThat(folder.resolve("a/b.xml")).content().contains("<failure");
    assertThat(Files.readString(folder.resolve("c=d.txt"))).isEqualTo(run.out());
  }

  @Test
  void aRunThatCannotStartReplacesTheGreenReport() throws IOException {
    write(folder, "Door.java", sound("Door", "door"));
    Invocation.in(folder, "verify", "--report", "json=report.json");
    write(folder, "Door.java", IMPORTS + "class Door {");

    Invocation run = Invocation.in(folder, "verify", "--format=json", "--report=json=report.json");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.json().at("/errors/0/message").asText()).contains("does not compile");
    assertThat(Files.readString(folder.resolve("report.json"))).isEqualTo(run.out());
  }

  @Test
  void aReportThatCannotBeWrittenFailsAGreenRun() throws IOException {
    write(folder, "Door.java", sound("Door", "door"));

    Invocation run = Invocation.in(folder, "verify", "--report", "json=Door.java/report.json");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).startsWith("error: Cannot write Door.java/report.json");
  }

  @Test
  void annotatesUnderGitHubActionsUnlessToldNotTo() throws IOException {
    write(folder, "Door.java", stuck("Door", "door"));
    Map<String, String> github = Map.of("GITHUB_ACTIONS", "true");

    assertThat(Invocation.with(github, folder, "verify").err()).contains("::error file=Door.java");
    assertThat(Invocation.with(github, folder, "verify", "--no-github").err()).isEmpty();
  }

  @Test
  void aBranchThatIsNeverReachedFailsOnlyIfThatIsRequired() throws IOException {
    write(
        folder,
        "src/main/java/Dial.java",
        """
        import dev.statecheck.checker.*;
        public class Dial {
          record Level(int value) {}
          static Level turn(Level level, Level to) {
            if (to.value() > 9) {
              return level;
            }
            return to;
          }
          @Statecheck Spec<Level, Void> dial() {
            return Spec.ofReducer("dial", Level.class, new Level(0), Level.class, Dial::turn).values(Integer.class, 0, 1);
          }
        }
        """);

    Invocation noted = Invocation.in(folder, "verify", "--format", "json");
    assertThat(noted.code()).isZero();
    assertThat(noted.out()).containsSubsequence("\"unreached\"", "Dial.turn", "\"line\" : 6");
    Invocation required = Invocation.in(folder, "verify", "--require-reached");
    assertThat(required.code()).isEqualTo(1);
    assertThat(required.out()).contains("A branch of Dial.turn is never reached", "Dial.java:6");
    assertThat(Invocation.in(folder, "verify", "--require-reached", "--accept", "old").code())
        .isZero();
    assertThat(Invocation.in(folder, "verify").err()).doesNotContain("no longer applies");
  }

  @Test
  void holdsEachSpecAgainstItsApprovedTable() throws IOException {
    write(folder, "src/main/java/Door.java", sound("Door", "door"));
    assertThat(Invocation.in(folder, "verify", "--require-approved").code()).isEqualTo(1);
    Invocation.in(folder, "approve");
    assertThat(Invocation.in(folder, "verify", "--require-approved").code()).isZero();

    write(folder, "src/main/java/Door.java", stuck("Door", "door"));
    Invocation changed = Invocation.in(folder, "verify", "--accept", "old");
    assertThat(changed.code()).isEqualTo(1);
    assertThat(changed.out()).contains("[unapproved-behaviour]");

    write(folder, "src/main/java/Door.java", sound("Door", "gate"));
    assertThat(Invocation.in(folder, "verify").err())
        .contains("warning: door.approved.txt belongs to no spec");
  }

  @Test
  void printsAFindingAsATest() throws IOException {
    write(folder, "Door.java", stuck("Door", "door"));

    assertThat(Invocation.in(folder, "verify", "--print-tests").out())
        .contains("class DoorCounterexampleTest");
  }

  @Test
  void shardsCheckEachSpecOnceAndAnEmptyOnePasses() throws IOException {
    write(folder, "Door.java", sound("Door", "door"));
    write(folder, "Gate.java", sound("Gate", "gate"));
    List<String> checked = new ArrayList<>();

    for (int i = 1; i <= 3; i++) {
      Invocation run = Invocation.in(folder, "verify", "--format=json", "--shard", i + "/3");
      assertThat(run.code()).isZero();
      checked.addAll(run.verdicts());
    }

    assertThat(checked).containsExactlyInAnyOrder("door verified", "gate verified");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--shard=0/3|--shard takes i/n with i from 1 to n, such as 2/4, not '0/3'.",
        "--shard=4/3|not '4/3'",
        "--workers=0|--workers takes a whole number from 1 to 256, not '0'.",
        "--max-states=9999999999|--max-states takes a whole number from 1 to 2147483647",
        "--max-states=1,5|not '1,5'",
        "--timeout=0|--timeout takes a number of seconds above 0",
        "--timeout=5m|not '5m'",
        "--format=xml|There is no format 'xml'. The formats are: text, json, sarif,",
        "--report=json|--report takes FORMAT=FILE",
        "--report=json=.|--report names the folder",
        "--accept=|--accept takes a reason",
        "--accept=shop/cart|looks like a path",
        "--formt=json|Did you mean --format?"
      })
  void aBadOptionIsExplained(String option, String message) {
    Invocation run = Invocation.in(folder, "verify", option);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).startsWith("error: ").contains(message);
    assertThat(run.out()).isEmpty();
  }
}
