package dev.statecheck.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.compatibility.Workspace.Output;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class AcceptedFindingsTest extends WithFixtures {
  private static final String FILE = "faulty/statecheck/accepted-findings.txt";

  /** The release did not try the count that meets this condition. */
  private static final String FALSE_ALARM = "many items";

  private Output verify() {
    return workspace.run("verify", "faulty", "--format", "json");
  }

  @Test
  void everyEntryAcceptsItsFinding() throws IOException {
    Output accepted = verify();
    // Hidden state leaves a search incomplete, accepted or not.
    assertExit(3, accepted);
    assertThat(openFindings(accepted)).isEmpty();

    Files.delete(workspace.folder().resolve(FILE));

    // All 18 entries but the false alarm.
    assertThat(openFindings(verify()))
        .hasSize(17)
        .map(finding -> finding.split(" ", 2)[0])
        .containsOnly(
            "call-rule",
            "dead-end",
            "dirty-refusal",
            "exception",
            "hidden-state",
            "impossible-state",
            "impure",
            "leads-to",
            "unhandled-action",
            "unhandled-command",
            "unreachable-state",
            "unused-action");
  }

  @Test
  void aTableOfFaultyCodeCatchesAChange() throws IOException {
    workspace.replace("faulty/Faults.java", "stay(new Publish())", "stay()");

    assertThat(openFindings(verify())).containsExactly("unapproved-behaviour loader");
  }

  @Test
  void aNewFindingFails() throws IOException {
    addAFault();

    Output output = verify();

    assertExit(1, output);
    assertThat(openFindings(output)).containsExactly("unreachable-state Gone");
  }

  @Test
  void acceptingANewFindingKeepsEveryEntry() throws IOException {
    String released = workspace.read(FILE);
    addAFault();

    workspace.run("verify", "faulty", "--accept", "later");

    assertThat(workspace.read(FILE).lines())
        .containsAll(
            released
                .lines()
                .filter(line -> line.endsWith("for now") && !line.contains(FALSE_ALARM))
                .toList())
        .contains("loader | unreachable-state | Gone | later");
  }

  @Test
  void theEngineSkipsWhatIsAcceptedAndFailsWhatIsNew() throws Exception {
    assertThat(names(runEngine("faulty", "Faults").failed()))
        .noneMatch(test -> test.startsWith("has no "));

    addAFault();

    assertThat(names(runEngine("faulty", "Faults").failed()))
        .filteredOn(test -> test.startsWith("has no "))
        .containsExactly("has no unreachable-state finding");
  }

  private void addAFault() throws IOException {
    workspace.replace(
        "faulty/Faults.java",
        "public record Offline()",
        "public record Gone() implements State {} public record Offline()");
  }
}
