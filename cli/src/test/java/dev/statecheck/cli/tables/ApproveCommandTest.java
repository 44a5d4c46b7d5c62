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

class ApproveCommandTest {
  private Project project;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    project = new Project(folder);
  }

  @Test
  void saysWhatItWroteAndWhatChanged() throws IOException {
    String approved = "✓ lamp  approved in src/test/resources/statecheck/lamp.approved.txt";

    assertThat(project.with(lamp("lamp", "OFF")).run("approve"))
        .isEqualTo(new Run(0, approved + "\n", ""));
    assertThat(project.run("approve").out()).isEqualTo("✓ lamp  unchanged\n");
    assertThat(project.with(lamp("lamp", "DIM")).run("approve").out())
        .isEqualTo(
            approved + ": 1 transition changed\n    ~ ON on Press → DIM\n        led to OFF\n");
  }

  @Test
  void approvesOnlyTheNamedSpecAndMentionsItsFindings() throws IOException {
    Run run = project.with(lamp("lamp", "OFF"), lamp("stuck", "ON")).run("approve", "--spec=stuck");

    assertThat(run.out()).contains("it has 1 finding, which approving does not accept");
    assertThat(project.table("stuck")).exists();
    assertThat(project.table("lamp")).doesNotExist();
  }

  @Test
  void anIncompleteSearchLeavesTheTableAlone() throws IOException {
    String before = Files.readString(project.with(lamp("lamp", "OFF")).approved().table("lamp"));

    Run run = project.with(Project.ENDLESS).run("approve", "--max-states", "50");

    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).contains("not approved: the graph was not explored whole");
    assertThat(project.table("lamp")).hasContent(before);
  }

  @Test
  void anOrphanIsDeletedOnlyOnRequestAndNeverWhileASpecIsBroken() throws IOException {
    project.with(lamp("lamp", "OFF"), lamp("old", "OFF")).approved();

    Run broken = project.with(lamp("lamp", "OFF"), "return null;").run("approve", "--prune");
    assertThat(broken.code()).isEqualTo(2);
    assertThat(broken.err()).contains("Nothing was pruned");
    assertThat(project.with(lamp("lamp", "OFF")).run("approve").err())
        .contains("old.approved.txt belongs to no spec");
    assertThat(project.table("old")).exists();

    assertThat(project.run("approve", "--prune").out()).contains("deleted src/test/resources");
    assertThat(project.table("old")).doesNotExist();
    assertThat(project.table("lamp")).exists();
  }

  @Test
  void aFolderThatCannotBeMadeIsBadInput() throws IOException {
    Files.writeString(project.with(lamp("lamp", "OFF")).root.resolve("src"), "");

    Run run = project.run("approve");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err())
        .startsWith("error: 'lamp' cannot be approved. Cannot write ")
        .doesNotContain("\tat ");
  }
}
