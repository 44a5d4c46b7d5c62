package dev.statecheck.cli.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What a reviewer sees of small edits to a feature of real size. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DiffOfOrdersTest {
  private Project project;
  private String source;

  @BeforeAll
  void approve(@TempDir Path folder) throws Exception {
    project = new Project(folder);
    try (InputStream in = getClass().getResourceAsStream("/pictures/Orders.java")) {
      source = new String(in.readAllBytes(), UTF_8);
    }
    edit();
    project.runBare("approve", "Orders.java");
    project.committed();
  }

  /** Takes pairs of a pattern and its replacement. */
  private void edit(String... edits) throws IOException {
    String text = source;
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).containsPattern(edits[i]);
      text = text.replaceAll(edits[i], edits[i + 1]);
    }
    Files.writeString(project.root.resolve("Orders.java"), text);
  }

  /** The rows and facts outside the collapsed blocks. The picture must be small. */
  private List<String> visibleAfter(String... edits) throws IOException {
    edit(edits);
    String comment = project.runBare("diff", "--base", "main", "Orders.java").out();
    assertThat(comment).contains("**Not approved yet.**", "<summary>All that differs");
    assertThat(comment.lines().filter(line -> line.matches(" *n\\d+ [-=].*"))).hasSizeLessThan(11);
    return comment
        .substring(comment.indexOf("###"), comment.indexOf("<details>"))
        .lines()
        .filter(line -> line.matches("(- |\\| [a-z]).*"))
        .toList();
  }

  @Test
  void aLowerLimit() throws IOException {
    assertThat(visibleAfter("attempts\\(\\) < 2", "attempts() < 1"))
        .containsExactly(
            "| changed | `Authorizing(attempts=1, …)` | `Declined` | `Cancelled`<br>was `PaymentEntry(attempts=2, …)` | + `returns SendMail(template=\"payment-failed\")`<br>+ `calls mail(\"payment-failed\")` |",
            "- `attempts=2` is no longer reached.");
  }

  @Test
  void aFaultComesBeforeTheRenamingThatHidesIt() throws IOException {
    assertThat(
            visibleAfter(
                "Authorizing",
                "Charging",
                "HIGH -> to\\(new FraudReview",
                "HIGH -> to(new Reserving"))
        .containsExactly(
            "| changed | `Charging(…)` | `Authorized(risk=HIGH)` | `Reserving(…)`<br>was `FraudReview(…)` | + `calls reserve(…)` |",
            "- `Authorizing` is renamed to `Charging`.");
    assertThat(project.runBare("verify", "Orders.java").out())
        .containsSubsequence(
            "9 transitions changed, 1 name changed",
            "Authorized(risk=HIGH)",
            "~ Charging(…) on Authorized(risk=HIGH) → Reserving(…)",
            "is renamed to");
  }

  @Test
  void aConstantField() throws IOException {
    assertThat(
            visibleAfter(
                "record Cart\\(int items\\) implements Open \\{",
                "record Cart(int items, int x) implements Open { Cart(int items) { this(items, 0); }"))
        .containsExactly("- `Cart` gains the field `x`, which is always `0`.");
  }

  @Test
  void aHigherLimitShowsOnlyWhatTheNewStatesDoDifferently() throws IOException {
    assertThat(
            visibleAfter(
                "items\\(\\) < 3",
                "items() < 4",
                "HIGH -> ",
                "HIGH -> c.items() > 3 ? to(new Reserving(4)) : "))
        .containsExactly(
            "| added | `Authorizing(items=4, …)` | `Authorized(risk=HIGH)` | `Reserving(items=4)` | `calls reserve(4)` |",
            "| changed | `Cart(items=3)` | `AddItem` | `Cart(items=4)`<br>was `Cart(items=3)` |  |",
            "- `items=4` is newly reached.");
  }

  @Test
  void aRemovedEffect() throws IOException {
    assertThat(visibleAfter("\\.effect\\(\\(c, shop\\) -> shop.printLabel\\(\\)\\)", ""))
        .containsExactly(
            "| changed | `Picking(…)` | `Picked` | `Packed(…)` | − `calls printLabel()` |");
  }

  @Test
  void aRemovedEffectWhoseAnswersLedOn() throws IOException {
    assertThat(visibleAfter("\\.effect\\(.*shop.authorize.*", ""))
        .hasSize(6)
        .startsWith(
            "| changed | `PaymentEntry(attempts=0, …)` | `Pay(method=CARD)` | `Authorizing(attempts=0, …)` | − `calls authorize(…)` |")
        .endsWith(
            "- `Challenge`, `FraudReview`, `attempts=1` and `attempts=2` are no longer reached.");
  }
}
