package dev.statecheck.cli.pictures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkdownBlocksTest {
  private static final String OPEN = "<!-- statecheck:diagram spec=lamp -->";
  private static final String END = "<!-- statecheck:end -->";
  private static final String UPDATE = "diagram Lamp.java --markdown README.md";

  private Studio studio;
  private Path readme;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    studio = Studio.with(folder, "Lamp.java");
    readme = folder.resolve("README.md");
  }

  @Test
  void checkFailsUntilTheBlockIsRedrawn() throws IOException {
    String before = "# Lamp\n\n" + OPEN + "\nold\n" + END + "\nafter";
    studio.write("README.md", before);
    Studio.Run stale = studio.run(UPDATE + " --check");
    assertThat(stale.exit()).isEqualTo(1);
    assertThat(stale.out()).startsWith("README.md:3: the diagram of 'lamp' is out of date.");
    assertThat(readme).hasContent(before);

    studio.output(UPDATE);
    String fenced = "```mermaid\n" + studio.output("diagram Lamp.java") + "```";
    assertThat(studio.read("README.md")).isEqualTo(before.replace("old", fenced));

    // Neither a checkout's line endings nor moved code make it stale.
    studio.write("README.md", studio.read("README.md").replace("\n", "\r\n"));
    studio.write("Lamp.java", "\n\n" + studio.read("Lamp.java"));
    assertThat(studio.output(UPDATE + " --check")).isEqualTo("README.md is up to date.\n");
  }

  @Test
  void keepsEveryOtherByteAndLeavesExamplesAlone() throws IOException {
    String head = "\u00ef\u00bb\u00bf" + OPEN + "\r\n";
    String tail = END + "  \r\ncaf\u00e9 \u0085\n````\n```\n" + OPEN + "\n" + END + "\n````\n";
    Files.writeString(readme, head + tail, ISO_8859_1);
    studio.output(UPDATE);
    assertThat(Files.readString(readme, ISO_8859_1))
        .startsWith(head + "```mermaid\r\nflowchart TB\r\n")
        .endsWith("```\r\n" + tail);
  }

  @Test
  void eachBlockHasItsOwnViewAndIndent() throws IOException {
    String second = "  <!--statecheck:diagram  spec=\"lamp\" view=concrete-->\n  " + END;
    studio.write("README.md", OPEN + "\n" + END + "\n- item\n" + second);
    studio.output(UPDATE);
    assertThat(studio.read("README.md")).contains("\n  start --> s0\n", "\n    start --> v0\n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsALinkAndPermissions() throws IOException {
    Path real = studio.write("real.md", OPEN + "\n" + END + "\n");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-rw-r--"));
    Files.createSymbolicLink(readme, real);
    studio.output(UPDATE);
    assertThat(readme).isSymbolicLink();
    assertThat(studio.read("real.md")).contains("flowchart");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-rw-r--");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          text                              | README.md has no marked block
          OPEN;text                         | README.md:1: the block has no end
          OPEN;```;OPEN;text;END            | README.md:1: the block has no end
          text;END                          | README.md:2: expected a marker that opens a block
          OPEN;END;( spec=lump );END        | README.md:3: there is no spec named 'lump'. The specs are: lamp.
          ( );END                           | the marker names no spec
          ( spec=lamp colour=red );END      | cannot have 'colour=red'
          ( spec=lamp view=side );END       | there is no view 'side'
          OPEN;END;( spec=lamp view=sequence );END | README.md:3: 'lamp' has no counterexample
          """)
  void refusesBadMarkersAndChangesNothing(String lines, String message) throws IOException {
    String text =
        lines
            .replace(";", "\n")
            .replace("OPEN", OPEN)
            .replace("END", END)
            .replace("(", "<!-- statecheck:diagram")
            .replace(")", "-->");
    studio.write("README.md", text);
    assertThat(studio.error(UPDATE)).contains(message);
    assertThat(studio.read("README.md")).isEqualTo(text);
  }

  @Test
  void refusesUtf16() throws IOException {
    Files.writeString(readme, OPEN + "\n" + END, UTF_16);
    assertThat(studio.error(UPDATE)).contains("Save it as UTF-8");
  }
}
