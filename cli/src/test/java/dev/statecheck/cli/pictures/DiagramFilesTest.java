package dev.statecheck.cli.pictures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import dev.statecheck.cli.UserCode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** Formats, files and bad calls. */
class DiagramFilesTest {
  @TempDir Path folder;

  @Test
  void svgIsTheSameEachTime() throws IOException {
    Studio studio = Studio.with(folder, "Shapes.java");
    assertThat(studio.output("diagram Shapes.java --spec call --format svg --workers 1"))
        .startsWith("<svg")
        .isEqualTo(studio.output("diagram Shapes.java --spec call --format svg --workers 3"));
  }

  @Test
  void hostileValuesStayTextAndNamesStayInTheFolder() throws Exception {
    Studio.with(folder, "Hostile.java").output("diagram . --view concrete --format svg -o out/");
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("out/1-b-x-y-z-n-error_6c301cead639.svg").toFile());
    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent().replaceAll("\\s", ""))
        .contains("<script>window.hacked=1</script>", "one\\ntwo\\r\\n::error", "Größe");
  }

  private static Path onlyFileIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return assertThat(files).singleElement().actual();
    }
  }

  @Test
  void aFileIsNamedAfterItsSpecAlone() throws IOException {
    UserCode.write(
        folder,
        "Names.java",
        UserCode.specs(
            "Names",
            """
   @Statecheck Spec<?, ?> a() { return Spec.of(door("Login")); }
   @Statecheck Spec<?, ?> b() { return Spec.of(door("login")); }
   @Statecheck Spec<?, ?> c() { return Spec.of(door("con")); }
   @Statecheck Spec<?, ?> d() { return Spec.of(door("注文")); }
   @Statecheck Spec<?, ?> e() { return Spec.of(door("支払")); }
   """));
    Invocation.in(folder, "diagram", "-o", "all/");
    assertThat(folder.resolve("all").toFile().list())
        .hasSize(5)
        .contains("login.mmd")
        .doesNotContain("con.mmd", "Login.mmd");
    for (String spec : List.of("login", "注文")) {
      String out = "only" + spec.length() + "/";
      Invocation.in(folder, "diagram", "--spec", spec, "-o", out);
      Path alone = onlyFileIn(folder.resolve(out));
      assertThat(folder.resolve("all").resolve(alone.getFileName())).hasSameBinaryContentAs(alone);
    }
  }

  @Test
  void aTableWithAConflictGetsNoTickAndStopsNoPicture() throws IOException {
    Studio studio = Studio.with(folder, "Lamp.java");
    studio.output("approve Lamp.java");
    String table = "statecheck/lamp.approved.txt";
    studio.write(table, studio.read(table) + "<<<<<<< HEAD\n");

    Studio.Run verify = studio.run("verify Lamp.java");
    Studio.Run diagram = studio.run("diagram Lamp.java");

    assertThat(verify.exit()).isEqualTo(2);
    assertThat(verify.out()).contains("could not be compared").doesNotContain("✓", "verified");
    assertThat(diagram.exit()).isZero();
    assertThat(diagram.out()).contains("flowchart", "OFF").doesNotContain("verified");
    assertThat(diagram.err()).startsWith("warning:").contains("merge conflict");
  }

  @Test
  void pngHasInkOrSaysThatThereAreNoFonts() throws IOException {
    Studio.Run run = Studio.with(folder, "Lamp.java").run("diagram Lamp.java -o lamp.png");
    if (run.exit() != 0) {
      assertThat(run.err()).contains("A PNG needs fonts");
      return;
    }
    BufferedImage image = ImageIO.read(folder.resolve("lamp.png").toFile());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    // The paper, a state's box, and the green letters of the verdict.
    assertThat(Arrays.stream(pixels).map(rgb -> rgb & 0xffffff).distinct())
        .contains(0xffffff, 0xeef3ff, 0x1a7f37);
  }

  @Test
  void dotAndPlantUmlTellRepliesAndThePath() throws IOException {
    Studio studio = Studio.with(folder, "Shapes.java");
    studio.output("diagram Shapes.java --spec call -o call.gv");
    assertThat(studio.read("call.gv"))
        .contains("subgraph \"cluster_g0\"", "\"peripheries\"=\"2\"")
        .containsPattern("\"s2\" -> \"s0\" .*#d1242f")
        .containsPattern("\"s0\" -> \"s3\" .*dotted");
    assertThat(studio.output("diagram Shapes.java --spec call --format plantuml"))
        .contains("s2 -[#D1242F,thickness=3]-> s0 : <b>(1) DIAL</b>\\n<b>REDIAL</b>")
        .contains("s0 -[dotted]-> s3", "s3 --> [*]", "state \"Live\" as g0 {");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void fallsBackWhenDotIsBroken() throws IOException {
    Studio studio = Studio.with(folder, "Lamp.java");
    Path dot = studio.write("dot", "#!/bin/sh\necho no plugins >&2\nexit 1\n");
    assertThat(dot.toFile().setExecutable(true)).isTrue();
    Studio.Run run =
        studio.run(Map.of("PATH", folder.toString()), "diagram Lamp.java --format svg");
    assertThat(run.err()).contains("dot failed", "no plugins");
    assertThat(run.out()).isEqualTo(studio.output("diagram Lamp.java --format svg"));
  }

  @Test
  void isNotGreenWhereTheApprovedTableDiffers() throws IOException {
    Studio studio = Studio.with(folder, "Lamp.java");
    studio.output("approve Lamp.java");
    studio.write(
        "Lamp.java", studio.read("Lamp.java").replace("initial(State.OFF", "initial(State.ON"));
    assertThat(studio.output("diagram Lamp.java")).contains("violated", "unapproved-behaviour");
  }

  @Test
  void severalSpecsNeedAChoice() throws IOException {
    assertThat(Studio.with(folder, "Shapes.java").error("diagram Shapes.java"))
        .contains("4 specs: call, client, service, spinner. Choose one with --spec NAME");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --format jpeg                   | --format
          -o lamp.jpeg                    | does not tell the format
          -o lamp.png --format svg        | --format is svg, but lamp.png is named like png
          -o Lamp.java --format svg       | -o would overwrite Lamp.java
          -o Lamp.java/x.dot              | Cannot write Lamp.java/x.dot
          --view sequence --format dot    | DOT has no sequence diagrams
          --view sequence                 | has no counterexample
          --view overview                 | has no overview
          --check                         | add --markdown FILE
          --markdown a.md --view concrete | marker says what to draw
          --markdown missing.md           | Cannot read missing.md
          """)
  void refusesABadCall(String options, String message) throws IOException {
    Studio studio = Studio.with(folder, "Lamp.java");
    String source = studio.read("Lamp.java");
    assertThat(studio.error("diagram Lamp.java " + options)).contains(message);
    assertThat(studio.read("Lamp.java")).isEqualTo(source);
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).hasSize(1);
    }
  }
}
