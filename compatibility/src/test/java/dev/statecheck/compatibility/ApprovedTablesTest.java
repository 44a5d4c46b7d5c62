package dev.statecheck.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.compatibility.Workspace.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.testkit.engine.Events;

class ApprovedTablesTest extends WithFixtures {
  private static final String APPROVED = "behaves as approved";

  static List<Change> changes() throws IOException {
    return Change.listedIn(Workspace.RELEASED);
  }

  static List<String> programs() throws IOException {
    return changes().stream().map(Change::program).distinct().toList();
  }

  private static List<String> tables() throws IOException {
    try (Stream<Path> files = Files.list(Workspace.RELEASED.resolve("sound/statecheck"))) {
      return files.map(file -> "sound/statecheck/" + file.getFileName()).toList();
    }
  }

  @Test
  void unchangedCodePassesAndLeavesTheTablesAlone() throws IOException {
    assertExit(0, workspace.run("verify", "sound", "--require-approved"));

    assertThat(tables()).hasSize(8);
    for (String table : tables()) {
      assertThat(workspace.read(table)).startsWith("statecheck behaviour table, version 1\n");
      assertThat(workspace.folder().resolve(table))
          .hasSameBinaryContentAs(Workspace.RELEASED.resolve(table));
    }
  }

  @ParameterizedTest
  @MethodSource("changes")
  void verifyCatchesAChange(Change change) throws IOException {
    change.applyTo(workspace);

    Output output = change.verifyIn(workspace);

    assertExit(1, output);
    assertThat(openFindings(output)).anyMatch(open -> open.startsWith("unapproved-behaviour"));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void theEnginePassesUnchangedCodeAndCatchesAChange(String program) throws Exception {
    Events unchanged = runEngine("sound", program);
    assertThat(names(unchanged.failed())).isEmpty();
    assertThat(names(unchanged.aborted())).doesNotContain(APPROVED);
    assertThat(names(unchanged.succeeded())).contains(APPROVED);

    changes().stream()
        .filter(change -> change.program().equals(program))
        .findFirst()
        .orElseThrow()
        .applyTo(workspace);

    assertThat(names(runEngine("sound", program).failed())).contains(APPROVED);
  }

  @Test
  void approvingAgainShowsNoChangeInADiff() throws IOException {
    for (String table : tables()) {
      Files.delete(workspace.folder().resolve(table));
    }
    assertExit(0, workspace.run("approve", "sound"));

    for (String table : tables()) {
      String released = Workspace.RELEASED.resolve(table).toAbsolutePath().toString();
      Output diff = workspace.run("diff", released, table);
      assertExit(0, diff);
      assertThat(diff.out().lines().filter(line -> line.startsWith("- ")))
          .singleElement()
          .asString()
          .startsWith("- Unchanged:");
    }
  }

  @Test
  void anUpgradeShowsNoChangeAgainstACommit() throws Exception {
    git("init");
    git("add", "sound");
    git("commit", "--no-verify", "--no-gpg-sign", "--message", "Approve");

    Output approved = workspace.run("approve", "sound");
    Output diff = workspace.run("diff", "sound", "--base", "HEAD");

    assertThat(
            approved
                .out()
                .lines()
                .filter(line -> line.endsWith("upgraded to version 2: no change"))
                .toList())
        .hasSameSizeAs(tables());
    assertExit(0, diff);
    assertThat(diff.out()).startsWith("## statecheck: ✓ verified; no change in behaviour");
  }

  @Test
  void aDiffAgainstACommitShowsOnlyWhatChanged() throws Exception {
    git("init");
    git("add", "sound");
    git("commit", "--no-verify", "--no-gpg-sign", "--message", "Approve");
    workspace.replace("sound/Booking.java", "Duration.ofMinutes(2)", "Duration.ofSeconds(45)");

    Output diff = workspace.run("diff", "sound", "--base", "HEAD");

    assertExit(1, diff);
    assertThat(diff.out()).contains("starts a timer of 45 s for TimedOut");
    assertThat(diff.out().lines().filter(line -> line.startsWith("- Unchanged:")))
        .singleElement()
        .asString()
        .contains("`basket`", "`dials`", "`office`", "`office-network`", "`safe`")
        .doesNotContain("`booking`");
  }

  private void git(String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of("git", "-c", "user.name=Test", "-c", "user.email=test@example.org"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(workspace.folder().toFile())
            .redirectErrorStream(true);
    // Under a Git hook, these would point at the project's own repository.
    builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    Process git = builder.start();
    String said = new String(git.getInputStream().readAllBytes(), UTF_8);
    assertThat(git.waitFor()).as(said).isZero();
  }
}
