package dev.statecheck.cli.tables;

import static dev.statecheck.cli.tables.Project.lamp;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.tables.Project.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A branch changes only its README, while main goes on to change the lamp. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MergeBaseTest {
  private static final String NO_CHANGE = "no change in behaviour";

  private Path folder;
  private Project origin;

  @BeforeAll
  void branchOff(@TempDir Path temporary) throws Exception {
    folder = temporary;
    origin = new Project(folder.resolve("origin"));
    origin.with(lamp("lamp", "OFF")).approved().committed();
    origin.git("checkout", "-qb", "readme");
    for (String text : List.of("One", "Two")) {
      Files.writeString(origin.root.resolve("README"), text);
      origin.committed();
    }
    origin.git("checkout", "-q", "main");
    origin.with(lamp("lamp", "DIM")).approved().committed();
    merge("merged", "main", "readme");
    origin.git("branch", "later", commit("main", "main"));
    // It reaches the first commit in one step, and main only in three.
    merge("caught-up", commit("merged", commit("merged", "main")), "main~1");
  }

  @Test
  void withTheHeadCheckedOutOnlyTheMergeBaseShowsNoChange() throws Exception {
    Project clone = cloneOf("readme", "OFF");

    Run exact = clone.run("diff", "--base", "origin/main");
    Run shared = againstMergeBase(clone, "origin/main");

    assertThat(exact.out()).contains("1 transition changed");
    assertThat(exact.err()).containsOnlyOnce("add --merge-base");
    assertThat(shared.out())
        .contains(NO_CHANGE, "Compared with the merge base of `HEAD` and `origin/main`:");
    assertThat(shared.err()).isEmpty();
  }

  @Test
  void theBranchsOwnChangeStillShows() throws Exception {
    Project clone = cloneOf("readme", "DIM").approved();

    assertThat(againstMergeBase(clone, "origin/main").out()).contains("1 transition changed");
  }

  @Test
  void withTheMergeCheckedOutItIsTheTargetEvenIfThatHasMovedOn() throws Exception {
    assertThat(againstMergeBase(cloneOf("merged", "DIM"), "origin/later").out())
        .contains(NO_CHANGE);
  }

  @Test
  void aShallowCloneOfTheMergeNeedsOnlyTheTarget() throws Exception {
    Project clone = cloneOf("merged", "DIM", "--depth=1");

    assertThat(againstMergeBase(clone, "origin/main").out()).contains(NO_CHANGE);
    assertThat(clone.run("diff", "--base", "origin/main").err()).isEmpty();
  }

  @Test
  void aShallowCloneWithNeitherSaysSoAndItsAdviceWorks() throws Exception {
    Project clone = cloneOf("readme", "OFF", "--depth=1");

    Run refused = againstMergeBase(clone, "origin/main");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).contains("This shallow clone has too little history");
    assertThat(clone.run("diff", "--base", "origin/main").err())
        .contains("This shallow clone cannot tell");

    clone.git(refused.err().replaceAll("(?s).*`git (.*)`.*", "$1").split(" "));
    assertThat(againstMergeBase(clone, "origin/main").out()).contains(NO_CHANGE);
  }

  @Test
  void aShallowCloneDoesNotTakeAnOlderCommonCommitForTheMergeBase() throws Exception {
    Project clone = cloneOf("caught-up", "DIM", "--depth=2");
    clone.git("fetch", "-q", "--depth=3", "origin", "later");

    assertThat(clone.git("merge-base", "HEAD", "origin/later"))
        .isEqualTo(origin.git("rev-parse", "main~1"));
    assertThat(againstMergeBase(clone, "origin/later").err()).contains("too little history");
  }

  @Test
  void anUnrelatedBranchHasNoMergeBase() throws Exception {
    String unrelated = commit("main");

    assertThat(againstMergeBase(origin, unrelated).err()).contains("no commit in common");
  }

  private static Run againstMergeBase(Project project, String ref) {
    return project.run("diff", "--base", ref, "--merge-base");
  }

  private Project cloneOf(String branch, String afterOn, String... options) throws Exception {
    Project clone = new Project(Files.createTempDirectory(folder, "clone"));
    List<String> command =
        new ArrayList<>(List.of("clone", "-q", "--no-single-branch", "-b", branch));
    command.addAll(List.of(options));
    command.addAll(List.of(origin.root.toUri().toString(), "."));
    clone.git(command.toArray(String[]::new));
    return clone.with(lamp("lamp", afterOn));
  }

  /** A merge with main's behaviour. */
  private void merge(String branch, String first, String second) throws Exception {
    origin.git("branch", branch, commit("main", first, second));
  }

  /** A new commit with the files of {@code like}. */
  private String commit(String like, String... parents) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("-c", "user.name=Test", "-c", "user.email=test@example.com"));
    command.addAll(List.of("commit-tree", "-m", "Like " + like, like + "^{tree}"));
    Stream.of(parents).forEach(parent -> command.addAll(List.of("-p", parent)));
    return origin.git(command.toArray(String[]::new)).strip();
  }
}
