package dev.statecheck.cli.tables;

import static dev.statecheck.cli.tables.Project.lamp;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.tables.Project.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffAgainstGitTest {
  @TempDir Path folder;
  private Project project;

  @BeforeEach
  void create() throws IOException {
    project = new Project(folder.resolve("a project"));
  }

  private void commitLamp() throws Exception {
    project.with(lamp("lamp", "OFF")).approved().committed();
  }

  private Run diff() {
    return project.run("diff", "--base", "main");
  }

  @Test
  void aRefactoringIsNoChange() throws Exception {
    project.with(lamp("a", "OFF"), lamp("b", "DIM")).approved().committed();
    project.with(
        lamp("b", "DIM"),
        lamp("a", "OFF").replace("Light.DIM))", "(x, y) -> Next.to(Light.DIM)))"));

    assertThat(diff())
        .isEqualTo(
            new Run(
                0,
                """
                ## statecheck: ✓ verified; no change in behaviour

                Compared with `main`:

                - Unchanged: `a`, `b`.
                """,
                ""));
  }

  @Test
  void anApprovedChangeIsDrawnAndPasses() throws Exception {
    commitLamp();
    project.with(lamp("lamp", "DIM")).approved();

    Run run = diff();

    assertThat(run.code()).isZero();
    assertThat(run.out())
        .isEqualTo(
            """
            ## statecheck: ✓ verified; behaviour changes in 1 feature

            Compared with `main`:

            - `lamp`: 1 transition changed.

            ### `lamp`

            | Change | In state | On input | Goes to | Effects |
            |---|---|---|---|---|
            | changed | `ON` | `Press` | `DIM`<br>was `OFF` |  |

            ```mermaid
            flowchart TD
              n0((" "))
              n1("OFF")
              n2("DIM")
              n3("ON")
              n0 --> n1
              n1 -->|"Press"| n2
              n2 -->|"Press"| n3
              n3 -.->|"removed: Press"| n1
              n3 ==>|"added: Press"| n2
              linkStyle 4 stroke:#2da44e,stroke-width:4px
              linkStyle 3 stroke:#e5534b,stroke-width:2px,stroke-dasharray:6 4
            ```

            <details><summary>All that differs in the table: 1 row</summary>

            | Change | In state | On input | Goes to | Effects |
            |---|---|---|---|---|
            | changed | `ON` | `Press` | `DIM`<br>was `OFF` |  |

            </details>
            """);
  }

  @Test
  void findingsComeWithTheirTracesAndNothingIsWritten() throws Exception {
    commitLamp();
    project.with(lamp("lamp", "ON"));

    Run run = project.run("diff", "--base", "HEAD", "-o", "target/out/diff.md");

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(Files.readString(project.root.resolve("target/out/diff.md")))
        .startsWith("## statecheck: ✗ violated, with 2 findings;")
        .contains("**Not approved yet.**", "[dead-end]", "  2  Press  → ON")
        .contains("run `statecheck approve --spec lamp`");
    assertThat(project.git("status", "--porcelain")).isEqualTo(" M SpecsTest.java\n");
  }

  @Test
  void newRemovedRenamedAndNeverApprovedFeaturesEachGetALine() throws Exception {
    project.with(lamp("gone", "ON"), lamp("old", "OFF")).approved().committed();
    project.with(lamp("fresh", "DIM"), lamp("renamed", "OFF"), lamp("draft", "OFF"));
    project.run("approve", "--spec", "fresh", "--spec", "renamed");

    assertThat(diff().out())
        .contains(
            """
            - `fresh`: new, or approved for the first time, with 3 transitions.
            - `gone`: removed, with its 3 transitions.
            - `renamed`: the same behaviour as it had under the name `old`.
            - Never approved, so not compared: `draft`. Run `statecheck approve` and commit the tables.
            """,
            "added: DIM");
    assertThat(project.run("diff", "--base", "main", "--spec", "draft").out())
        .contains("nothing to compare")
        .doesNotContain("gone");
  }

  @Test
  void aTableThatMovedFromAnotherModuleIsFound() throws Exception {
    project.with(lamp("lamp", "OFF")).approved();
    Path other = Files.createDirectories(project.root.resolve("other"));
    Files.move(project.root.resolve("src"), other.resolve("src"));
    project.committed();
    Files.move(other.resolve("src"), project.root.resolve("src"));

    assertThat(diff().out()).contains("no change in behaviour");
  }

  @Test
  void deletingATableDoesNotHideAChange() throws Exception {
    commitLamp();
    Files.delete(project.with(lamp("lamp", "DIM")).table("lamp"));

    assertThat(diff().out()).contains("1 transition changed; its approved table was deleted");
  }

  @Test
  void whatCannotBeCheckedIsNeitherUnchangedNorRemoved() throws Exception {
    commitLamp();

    Run incomplete = project.run("diff", "--base", "main", "--max-states", "2");
    Run broken = project.with("return null;").run("diff", "--base", "main");

    assertThat(incomplete.code()).isEqualTo(3);
    assertThat(incomplete.out()).contains("? incomplete", "not compared", "--max-states");
    assertThat(broken.code()).isEqualTo(2);
    assertThat(broken.out()).contains("not everything could be checked", "gave null");
    assertThat(incomplete.out() + broken.out()).doesNotContain("no change", "removed");
  }

  @Test
  void aChangeThatMendsADamagedTableIsNotBlocked() throws Exception {
    Files.writeString(project.with(lamp("lamp", "OFF")).approved().table("lamp"), "=======\n");
    project.committed();
    assertThat(diff().code()).isEqualTo(2);

    Run mended = project.approved().run("diff", "--base", "main");

    assertThat(mended.code()).isZero();
    assertThat(mended.out()).contains("its old table cannot be read");
    assertThat(mended.err()).contains("at main has a merge conflict");
  }

  @Test
  void saysWhatIsWrongWithTheRef() throws Exception {
    project.with(lamp("lamp", "OFF")).approved();
    assertThat(diff().err()).contains("--base needs a git repository");
    project.committed();

    assertThat(project.run("diff", "--base", "master"))
        .isEqualTo(
            new Run(
                2,
                "",
                "error: git knows no commit 'master'. Check the name, or run `git fetch`. The latest branches and tags are: main.\n"));
    assertThat(project.run("diff", "--base=--all").err()).contains("takes a branch, tag or commit");
  }

  @Test
  void aShallowCloneIsToldWhatToFetchAndThatWorks() throws Exception {
    commitLamp();
    project.git("checkout", "-qb", "work");
    project.with(lamp("lamp", "DIM")).approved().committed();
    Project clone = new Project(folder.resolve("clone"));
    clone.git("clone", "-q", "--depth=1", project.root.toUri().toString(), ".");
    clone.with(lamp("lamp", "DIM"));

    Run missing = clone.run("diff", "--base", "origin/main");
    assertThat(missing.code()).isEqualTo(2);
    assertThat(missing.err()).contains("This shallow clone has no 'origin/main'");
    clone.git(missing.err().replaceAll("(?s).*`git (.*)`.*", "$1").split(" "));

    Run fetched = clone.run("diff", "--base", "origin/main");
    assertThat(fetched.out()).contains("1 transition changed");
    assertThat(fetched.err()).isEmpty();
  }
}
