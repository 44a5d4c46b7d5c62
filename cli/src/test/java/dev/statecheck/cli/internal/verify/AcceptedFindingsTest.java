package dev.statecheck.cli.internal.verify;

import static dev.statecheck.cli.UserCode.sound;
import static dev.statecheck.cli.UserCode.stuck;
import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AcceptedFindingsTest {
  private static final String FILE = "src/test/resources/statecheck/accepted-findings.txt";
  private static final String VERSION = "statecheck accepted findings, format 1\n";

  @TempDir Path folder;

  @BeforeEach
  void oldCode() throws IOException {
    write(folder, "src/main/java/Door.java", stuck("Door", "door"));
  }

  @Test
  void anAcceptedFindingStaysVisibleAndOnlyNewOnesFail() throws IOException {
    assertThat(Invocation.in(folder, "verify", "--accept", "from before").code()).isZero();
    assertThat(folder.resolve(FILE)).content().endsWith("door | dead-end | OPEN | from before\n");

    write(folder, "src/main/java/Door.java", "\n\n\n" + stuck("Door", "door"));
    Invocation moved = Invocation.in(folder, "verify");
    assertThat(moved.code()).isZero();
    assertThat(moved.out())
        .contains("[dead-end]", "accepted: from before")
        .doesNotContain("verified")
        .endsWith("1 spec: 1 violated but accepted\n");

    write(folder, "src/main/java/Gate.java", stuck("Gate", "gate"));
    Invocation added = Invocation.in(folder, "verify", "--format=json");
    assertThat(added.code()).isEqualTo(1);
    assertThat(added.verdicts()).containsExactly("door violated", "gate violated");
    assertThat(added.json().findValuesAsText("accepted")).containsExactly("from before");
  }

  @Test
  void entriesThatNoLongerApplyAreReportedAndOnlyAcceptRemovesThem() throws IOException {
    String text =
        VERSION
            + "door | dead-end | SHUT | fixed\n# see the ticket\ndoor | dead-end | OPEN | mine\n"
            + "gone | dead-end | OPEN | renamed\n";
    write(folder, FILE, text);

    Invocation run = Invocation.in(folder, "verify");
    assertThat(run.code()).isZero();
    assertThat(run.err())
        .contains("'door | dead-end | SHUT' no longer applies", FILE + ":2")
        .contains("there is no such spec", FILE + ":5");
    assertThat(folder.resolve(FILE)).hasContent(text);

    Invocation.in(folder, "verify", "--accept", "other");
    assertThat(folder.resolve(FILE))
        .hasContent(VERSION + "\n# see the ticket\ndoor | dead-end | OPEN | mine\n");
  }

  @Test
  void acceptingSomeSpecsLeavesTheOthersEntries() throws IOException {
    write(folder, "src/main/java/Gate.java", stuck("Gate", "gate"));

    Invocation.in(folder, "verify", "--spec", "door", "--accept", "one");
    Invocation.in(folder, "verify", "src/main/java/Gate.java", "--accept", "two");

    assertThat(folder.resolve(FILE))
        .content()
        .contains("door | dead-end | OPEN | one", "gate | dead-end | OPEN | two");
  }

  @Test
  void anIncompleteSearchStillFailsAndKeepsItsEntries() throws IOException {
    String text = VERSION + "door | dead-end | OPEN | old\n";
    write(folder, FILE, text);

    Invocation run = Invocation.in(folder, "verify", "--max-states=1", "--accept", "new");

    assertThat(run.code()).isEqualTo(3);
    assertThat(folder.resolve(FILE)).hasContent(text);
  }

  @Test
  void aDamagedFileIsNeverRewrittenAndHidesNoResult() throws IOException {
    String text = VERSION + "<<<<<<< HEAD\ndoor | dead-end | OPEN | old\n";
    write(folder, FILE, text);

    Invocation run = Invocation.in(folder, "verify", "--accept", "new");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(FILE + ":2: this is a merge marker", "No finding was recorded");
    assertThat(run.out()).contains("✗ door");
    assertThat(folder.resolve(FILE)).hasContent(text);
  }

  @Test
  void nothingToAcceptWritesNoFile() throws IOException {
    write(folder, "src/main/java/Door.java", sound("Door", "door"));

    assertThat(Invocation.in(folder, "verify", "--accept", "none").code()).isZero();
    assertThat(folder.resolve(FILE)).doesNotExist();
  }
}
