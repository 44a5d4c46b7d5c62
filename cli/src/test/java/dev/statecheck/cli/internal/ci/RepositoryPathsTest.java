package dev.statecheck.cli.internal.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.model.internal.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepositoryPathsTest {
  @TempDir Path root;

  @Test
  void pathsStartAtTheRepositoryWhereverTheCommandRuns() throws IOException {
    Files.createDirectories(root.resolve("repo/.git"));
    Problem problem = new Problem("Broken.", root.resolve("repo/app/src/A.java"), 0);

    for (String folder : List.of(".", "repo", "repo/app", "repo/other")) {
      assertThat(new RepositoryPaths(Runs.in(root.resolve(folder))).of(problem))
          .contains(new RepositoryLine("app/src/A.java", 1));
    }
  }

  @Test
  void aProblemWithoutAFileLandsOnTheBuildFile() throws IOException {
    Files.createDirectories(root.resolve(".git"));
    Files.createFile(Files.createDirectories(root.resolve("app")).resolve("pom.xml"));

    assertThat(new RepositoryPaths(Runs.in(root.resolve("app"))).project())
        .isEqualTo(new RepositoryLine("app/pom.xml", 1));
  }

  @Test
  void sarifEncodesAPathAsAUri() throws IOException {
    Files.createDirectories(root.resolve(".git"));
    Problem problem = new Problem("Broken.", root.resolve("my app/#1+%.java"), 3);

    assertThat(Runs.sarif(Runs.broken(problem), Runs.in(root)))
        .contains("\"uri\" : \"my%20app/%231%2B%25.java\"");
  }

  @Test
  void aFingerprintOutlivesAMoveButTellsSubjectsApart() {
    Location elsewhere = new Location("shop.Cart", "Cart.java", 99);
    FindingData moved =
        FindingData.of(RuleId.DEAD_END, "Paid", "Other words", "other help", elsewhere);

    assertThat(fingerprint(Runs.finding("Paid")))
        .isEqualTo(fingerprint(moved))
        .isNotEqualTo(fingerprint(Runs.finding("Sent")));
  }

  private String fingerprint(FindingData finding) {
    return new CiEntries(Runs.in(root)).all(Runs.of(List.of(finding))).get(0).fingerprint();
  }
}
