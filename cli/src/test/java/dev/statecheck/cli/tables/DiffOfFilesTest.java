package dev.statecheck.cli.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.internal.diagram.text.MermaidText;
import dev.statecheck.cli.tables.Project.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** CI also gives the diagram of each pair in the resources' diff folder to the real Mermaid. */
class DiffOfFilesTest {
  private Project project;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    project = new Project(folder);
  }

  private String diffOfPair(String name) throws IOException {
    for (String side : List.of("old", "new")) {
      try (InputStream in = getClass().getResourceAsStream("/diff/" + name + "." + side + ".txt")) {
        Files.copy(in, project.root.resolve(side));
      }
    }
    Run run = project.runBare("diff", "old", "new");
    assertThat(run.code()).isZero();
    return run.out();
  }

  /** Writes a table of 600 transitions, each between two kinds of state. */
  private void writeLarge(String file, IntFunction<String> ending) throws IOException {
    String rows =
        IntStream.range(0, 600)
            .mapToObj(i -> "in S%d\n on Go%d -> %s\n".formatted(i / 3, i % 3, ending.apply(i)))
            .collect(Collectors.joining());
    Files.writeString(
        project.root.resolve(file),
        "statecheck behaviour table, version 1\nspec large\nstart -> S0\n%sfingerprint %016x\n"
            .formatted(rows, 0));
  }

  private static String target(int edge) {
    return "S" + (edge * 7 + 1) % 200;
  }

  private static String mermaid(String markdown) {
    return markdown.replaceAll("(?s).*```mermaid\n(.*?)\n```.*", "$1");
  }

  @Test
  void oneChangeInALargeFeatureIsShownWithItsNeighbours() throws IOException {
    String out = diffOfPair("large");

    assertThat(out).contains("only the neighbourhood of the change", "removed: ", "added: ");
    assertThat(mermaid(out).lines().filter(line -> line.contains("|\""))).hasSizeBetween(3, 20);
  }

  @ParameterizedTest
  @ValueSource(ints = {65_000, 20_000, 2000})
  void sixHundredLongChangesStayWithinTheLimits(int limit) throws IOException {
    writeLarge("old", i -> target(i) + "\n calls log(\"" + "<|>".repeat(99) + "\")");
    writeLarge("new", i -> target(i + 1) + "\n calls log(\"" + "`;#".repeat(99) + "\")");

    String out = project.runBare("diff", "old", "new", "--max-length=" + limit).out();

    assertThat(out).hasSizeLessThanOrEqualTo(limit).contains("600 transitions changed", "To fit");
    assertThat(mermaid(out)).hasSizeLessThan(MermaidText.MAX_CHARACTERS);
    assertThat(out.lines().filter(line -> line.contains("|\"")))
        .hasSizeLessThan(MermaidText.MAX_EDGES);
    assertThat(out.lines().filter(line -> line.startsWith("```")).count()).isEven();
  }

  @Test
  void usersTextStaysText() throws IOException {
    String out = diffOfPair("hostile");

    assertThat(out).contains("Größe", "&#60;script&#62;").doesNotContain("<script", "<!--", "##[");
    assertThat(out.lines()).noneMatch(line -> line.strip().startsWith("::"));
    assertThat(out.lines().filter(line -> line.startsWith("|")))
        .hasSizeGreaterThan(5)
        .allMatch(line -> line.chars().filter(c -> c == '|').count() == 6);
    String outsideCode = out.replaceAll("(?s)```.*?```|`[^`\n]*`|<code>.*?</code>", "");
    assertThat(outsideCode).doesNotContain("@", "](", "`");
  }

  @Test
  void aCompositionDrawsOnlyTheFeaturesThatChanged() throws IOException {
    assertThat(mermaid(diffOfPair("composition")))
        .contains("[\"cart\"]", "[\"payment\"]", "changed: CONFIRM")
        .doesNotContain("session");
  }

  @Test
  void loopsAreWrittenInsideTheirNodeSinceMermaidDrawsOnlyOne() throws IOException {
    writeLarge("old", i -> i < 2 ? "S0" : target(i));
    writeLarge("new", i -> i == 0 || i == 2 ? "S0" : target(i));

    String chart = mermaid(project.runBare("diff", "old", "new").out());

    assertThat(chart).contains("(\"S0<br>↻ removed: Go1<br>↻ added: Go2<br>↻ Go0\")", "style n1 ");
    assertThat(chart.lines()).noneMatch(line -> line.matches(" *(n\\d+) .* \\1"));
  }

  @Test
  void longStatesAreShownWhereTheyDiffer() throws IOException {
    String state = "Form(" + "flag=false, ".repeat(30) + "last=";
    writeLarge("old", i -> i == 0 ? state + "1)" : target(i));
    writeLarge("new", i -> i == 0 ? state + "2)" : target(i));

    assertThat(project.runBare("diff", "old", "new").out())
        .containsPattern("`Form\\([^`]*…[^`]*last=2\\)`<br>was `Form\\([^`]*last=1\\)`");
  }

  @Test
  void aFingerprintThatDiffersIsAChangeToo() throws IOException {
    writeLarge("old", DiffOfFilesTest::target);
    String text = Files.readString(project.root.resolve("old"));
    Files.writeString(project.root.resolve("new"), text.replace("fingerprint 0", "fingerprint 1"));

    assertThat(project.runBare("diff", "old", "old").out()).contains("no change in behaviour");
    assertThat(project.runBare("diff", "old", "new").out())
        .contains("behaviour changes in 1 feature", "not which can follow which");
  }

  @Test
  void aBadCallSaysWhatToDo() throws IOException {
    writeLarge("a.approved.txt", DiffOfFilesTest::target);

    assertRefused("Say what to compare with", "diff");
    assertRefused("Say what to compare with", "diff", "a.approved.txt");
    assertRefused("there is no such file", "diff", "a.approved.txt", "b");
    assertRefused("2000 or more", "diff", "a", "b", "--max-length", "10");
    assertRefused("would overwrite", "diff", "a", "b", "-o", "a.approved.txt");
  }

  private void assertRefused(String message, String... arguments) {
    Run run = project.runBare(arguments);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
