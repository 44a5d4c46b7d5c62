package dev.statecheck.samples.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SandboxProgramTest {
  @TempDir Path folder;

  @Test
  void editsAndSavesARealFile() throws Exception {
    Path file = Files.writeString(folder.resolve("notes.txt"), "old");

    assertThat(run(file, "new\n\n"))
        .containsExactly("saved: old", "not saved: new", "saving", "saved: new");
    assertThat(file).hasContent("new");
  }

  @Test
  void keepsTheTextWhenSavingFails() throws Exception {
    assertThat(run(folder.resolve("missing/notes.txt"), "new\n\n"))
        .endsWith("saving", "not saved: new");
  }

  @Test
  void offersToRetryWhenLoadingFails() throws Exception {
    String failure = "cannot read the file; an empty line tries again";

    assertThat(run(folder, "\n")).containsExactly(failure, "loading", failure);
  }

  private static List<String> run(Path file, String typed) throws Exception {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    SandboxProgram.run(
        new FileStorage(file),
        new BufferedReader(new StringReader(typed)),
        new PrintStream(screen, true, UTF_8));
    return screen.toString(UTF_8).lines().toList();
  }
}
