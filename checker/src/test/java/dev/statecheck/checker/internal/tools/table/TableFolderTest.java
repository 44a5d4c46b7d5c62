package dev.statecheck.checker.internal.tools.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.internal.tools.table.TableFolder.Written;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableFolderTest {
  private static final BehaviourTable TABLE =
      new BehaviourTable(
          2,
          "a",
          List.of(Row.listed("", "", Row.START, "IDLE", List.of())),
          1,
          OptionalLong.empty());

  @TempDir Path module;

  private TableFolder folder() {
    return TableFolder.ofModule(module);
  }

  @Test
  void fileNamesNeverChange() {
    assertThat(folder().fileOf("sign-in-2"))
        .isEqualTo(module.resolve("src/test/resources/statecheck/sign-in-2.approved.txt"));
    assertThat(TableFolder.fileName("Sign in")).isEqualTo("sign-in_05aa275218b4.approved.txt");
  }

  @Test
  void anyNameGetsASafeFileOfItsOwn() {
    List<String> files =
        Stream.of(
                "auth",
                "Auth",
                "AUTH",
                "a b",
                "a-b",
                "a/b",
                "../a",
                "..",
                "-rf",
                "con",
                "com1",
                "größe",
                "gro\u0308ße",
                "日本",
                "中国",
                "a\0",
                "x".repeat(300),
                "x".repeat(301))
            .map(TableFolder::fileName)
            .toList();

    assertThat(files)
        .doesNotHaveDuplicates()
        .doesNotContain("con.approved.txt", "com1.approved.txt")
        .allMatch(name -> name.matches("[a-z0-9_][a-z0-9_-]{0,80}\\.approved\\.txt"));
  }

  @Test
  void writesOnlyWhatDiffersAndLeavesNothingElse() throws IOException {
    assertThat(folder().write("a", TABLE)).isEqualTo(Written.CREATED);
    String windows = TableWriter.write(TABLE).replace("\n", "\r\n");
    Files.writeString(folder().fileOf("a"), windows);

    assertThat(folder().write("a", TABLE)).isEqualTo(Written.UNCHANGED);
    assertThat(Files.readString(folder().fileOf("a"))).isEqualTo(windows);
    assertThat(
            folder().write("a", new BehaviourTable(2, "a", TABLE.rows(), 2, OptionalLong.empty())))
        .isEqualTo(Written.UPDATED);
    assertThat(folder().path().toFile().list()).containsExactly("a.approved.txt");
  }

  @Test
  void replacesAConflictButNotANewerFormat() throws IOException {
    Files.createDirectories(folder().path());
    Files.writeString(folder().fileOf("a"), "<<<<<<< HEAD\n");
    Files.writeString(folder().fileOf("b"), "statecheck behaviour table, version 3\n");

    assertThat(folder().write("a", TABLE)).isEqualTo(Written.UPDATED);
    assertThatThrownBy(() -> folder().write("b", TABLE)).hasMessageContaining("Upgrade");
    assertThat(folder().fileOf("b")).hasContent("statecheck behaviour table, version 3");
  }

  @Test
  void aFailedWriteSaysWhyAndLeavesNoDraft() throws IOException {
    Files.createDirectories(folder().fileOf("a").resolve("inside"));

    assertThatThrownBy(() -> folder().write("a", TABLE))
        .isInstanceOf(TableException.class)
        .hasMessageStartingWith("Cannot write " + folder().fileOf("a") + ": ");
    assertThat(folder().path().toFile().list()).containsExactly("a.approved.txt");
  }

  @Test
  void onlyTablesWithoutASpecAreOrphans() throws IOException {
    assertThat(folder().orphans(List.of())).isEmpty();
    folder().write("Kept", TABLE);
    folder().write("gone", TABLE);
    Files.writeString(folder().path().resolve("accepted-findings.txt"), "");

    assertThat(folder().orphans(List.of("Kept", "new"))).containsExactly(folder().fileOf("gone"));
  }
}
