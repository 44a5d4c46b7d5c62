package dev.statecheck.cli.internal.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.report.Rule;
import dev.statecheck.checker.internal.report.Violation;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.model.internal.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlacesTest {
  @TempDir Path root;

  @Test
  void pathsStartAtTheRepositoryWhereverTheCommandRuns() throws IOException {
    Files.createDirectories(root.resolve("repo/.git"));
    Problem problem = new Problem("Broken.", root.resolve("repo/app/src/A.java"), 0);

    for (String folder : List.of(".", "repo", "repo/app", "repo/other")) {
      assertThat(new Places(Runs.in(root.resolve(folder))).of(problem))
          .contains(new Place("app/src/A.java", 1));
    }
  }

  @Test
  void aProblemWithoutAFileLandsOnTheBuildFile() throws IOException {
    Files.createDirectories(root.resolve(".git"));
    Files.createFile(Files.createDirectories(root.resolve("app")).resolve("pom.xml"));

    assertThat(new Places(Runs.in(root.resolve("app"))).project())
        .isEqualTo(new Place("app/pom.xml", 1));
  }

  @Test
  void sarifEncodesAPathAsAUri() throws IOException {
    Files.createDirectories(root.resolve(".git"));
    Problem problem = new Problem("Broken.", root.resolve("my app/#1+%.java"), 3);

    assertThat(Sarif.render(Runs.broken(problem), Runs.in(root)))
        .contains("\"uri\" : \"my%20app/%231%2B%25.java\"");
  }

  @Test
  void aFingerprintOutlivesAMoveButTellsSubjectsApart() {
    Location elsewhere = new Location("shop.Cart", "Cart.java", 99);
    Violation moved = Violation.of(Rule.DEAD_END, "Paid", "Other words", "other help", elsewhere);

    assertThat(fingerprint(Runs.finding("Paid")))
        .isEqualTo(fingerprint(moved))
        .isNotEqualTo(fingerprint(Runs.finding("Sent")));
  }

  private String fingerprint(Violation finding) {
    return new Entries(Runs.in(root)).all(Runs.of(List.of(finding))).get(0).fingerprint();
  }
}
