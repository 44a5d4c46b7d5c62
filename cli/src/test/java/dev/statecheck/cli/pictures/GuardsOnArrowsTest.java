package dev.statecheck.cli.pictures;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Guards, and arrows from base states. */
class GuardsOnArrowsTest {
  private static Studio studio;

  @BeforeAll
  static void draw(@TempDir Path folder) throws IOException {
    studio = Studio.with(folder, "Orders.java", "Choices.java", "Shapes.java");
    studio.output("diagram . -o out/");
  }

  /** Without markup and entities. */
  private static String plain(String spec) throws IOException {
    return Pattern.compile("#(\\d+);")
        .matcher(
            studio.read("out/" + spec + ".mmd").replaceAll("</?[bi]>|\"", "").replace("<br>", " "))
        .replaceAll(
            entity ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(entity.group(1)))));
  }

  @Test
  void arrowsOfOneInputAreToldApart() throws IOException {
    assertThat(plain("order"))
        .contains(
            "s3 -.->|Authorized [risk = LOW]| s7",
            "s3 -.->|Authorized [risk = MEDIUM]| s4",
            "s3 -.->|Authorized [risk = HIGH]| s5",
            "s3 -.->|Declined [attempts < 2] / attempts += 1| s2",
            "s3 -.->|Declined [attempts ≥ 2] / SendMail(\"payment-failed\"): mail(…)| s19",
            "↻ AddItem [items < 3] / items += 1",
            "s6 -.->|Expired after 14 days| s19");
  }

  @Test
  void aBaseStatesHandlerIsOneArrowFromItsFrame() throws IOException {
    assertThat(plain("order").lines().map(String::strip).filter(line -> line.contains("|Cancel")))
        .containsExactly("g0 -->|Cancel| s19", "g1 -->|Cancel| s19", "g2 -->|Cancel| s16");
  }

  @Test
  void aBaseStatesArrowNamesTheStatesThatDifferAndHasItsGuard() throws IOException {
    assertThat(plain("door"))
        .contains("g0 -->|Break [force ≥ 2] (except in Barred)| s3")
        .contains("any0([any Shut state ↻ Break [force < 2] (except in Barred)])")
        .contains("any1([any state])", "any1 -->|Replace| s0");
  }

  @Test
  void inputsShareAnArrowOnlyIfTheirEffectsAreTheSame() throws IOException {
    assertThat(plain("till").lines().filter(line -> line.contains("Pay") || line.contains("Leave")))
        .containsExactly(
            "  s0 -->|PayCash PayCard / Print(\"receipt\"): print(…)| s1",
            "  s0 -->|PayLater / Print(\"invoice\"): print(…)| s1",
            "  s0 -->|Leave| s1");
  }

  @Test
  void saysWhereThereIsNoShortGuard() throws IOException {
    assertThat(plain("till"))
        .contains("s0 -->|Scan [no short guard]| s2", "↻ Scan [no short guard]")
        .contains("s2 -->|Type [code = \"<b>]#;\"]| s1");
  }

  @Test
  void namesThePeerThatDecides() throws IOException {
    assertThat(plain("service")).contains("Ask [server = UP]");
    assertThat(plain("client")).contains("Ask [server has UP]", "↻ Ask [server lacks UP]");
    assertThat(studio.output("diagram Shapes.java --spec client --view concrete"))
        .contains("Ask [depends on server]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          svg      | data-id="g1__s19"
          dot      | "ltail"="cluster_g1"
          plantuml | g1 --> s19
          """)
  void everyFormatHasBoth(String format, String fromFrame) {
    assertThat(studio.output("diagram Orders.java --format " + format))
        .contains("Declined [attempts ≥ 2]", fromFrame);
  }
}
