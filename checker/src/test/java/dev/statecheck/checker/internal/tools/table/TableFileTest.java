package dev.statecheck.checker.internal.tools.table;

import static dev.statecheck.model.Next.to;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.tools.table.version1.Version1Tables;
import dev.statecheck.model.Command;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The stored form. Never change the files in tables/: users hold files like them. */
class TableFileTest {
  private static final String VERSION_1 = fixture("version-1.approved.txt");
  private static final String VERSION_2 = fixture("version-2.approved.txt");

  sealed interface Till {}

  record Open() implements Till {}

  record Charging(String who) implements Till {}

  record Pay(String who) {}

  enum Answer {
    PAID,
    FAILED
  }

  record Print(List<String> lines) implements Command {}

  record Sold() {}

  record Tally(int sales) {}

  record Reset() {}

  interface Bank {
    CompletableFuture<Boolean> charge(String who);

    void hangUp();
  }

  static String fixture(String name) {
    try (InputStream in = TableFileTest.class.getResourceAsStream("/tables/" + name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The spec only names the method.
  private static Spec<?, ?> store() {
    Peer<Tally, Reset> books = Peer.named("books", Tally.class, Reset.class);
    Feature<Till, Pay, Bank> till =
        Feature.builder("till", Till.class, Pay.class, Bank.class)
            .initial(new Open())
            .privateActions(Answer.class)
            .sends(books, Sold.class)
            .in(Open.class, s -> s.on(Pay.class, (open, pay) -> to(new Charging(pay.who()))))
            .in(
                Charging.class,
                s ->
                    s.after(Duration.ofMillis(2500), Answer.FAILED)
                        .effect(
                            (state, bank, scope) -> {
                              scope.await(
                                  bank.charge(state.who()), ok -> Answer.PAID, e -> Answer.FAILED);
                              scope.onExit(bank::hangUp);
                            })
                        .on(
                            Answer.PAID,
                            (state, paid) ->
                                to(
                                    new Open(),
                                    new Print(List.of(state.who())),
                                    books.send(new Sold())))
                        .on(Answer.FAILED, new Open()))
            .onCommand(Print.class, (print, bank) -> {})
            .ignoreUnhandled(Pay.class)
            .build();
    Feature<Tally, Reset, Void> tally =
        Feature.builder("books", Tally.class, Reset.class)
            .initial(new Tally(0))
            .receives(Sold.class)
            .in(
                Tally.class,
                s -> s.on(Sold.class, (t, sold) -> to(new Tally((t.sales() + 1) % 1200))))
            .ignoreUnhandled(Reset.class)
            .build();
    return Spec.of(Composition.builder("store", Bank.class).add(till, b -> b).add(tally).build())
        .values(String.class, "Jörg")
        .values(Boolean.class, true)
        .failsWith(bank -> bank.charge(""), new IllegalStateException("down"))
        .maxUnanswered(1);
  }

  private static BehaviourTable version1(Spec<?, ?> spec) {
    return BehaviourTable.of(
        Version1Tables.graph(Tables.explore(spec)).orElseThrow(), Version1Tables.WORDING);
  }

  @Test
  void versionTwoStillMatchesTheFeatureThatItWasWrittenFor() {
    assertThat(TableDiff.between(Tables.parse(VERSION_2), Tables.of(store())).lines(9)).isEmpty();
    assertThat(TableWriter.write(Tables.parse(VERSION_2))).isEqualTo(VERSION_2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "spec store | assumes derived values | the header changed",
        "on Pay(who=\"Jörg\") -> Charging(who=\"Jörg\") | restarts its timers | 1 transition changed",
        "on charge(\"Jörg\"), which throws IllegalStateException(\"down\") -> (no action) | section group books\\nof 3 states | a section changed"
      })
  void whatALaterStatecheckAddsIsKeptAndCompared(String after, String added, String summary) {
    String lines = added.replace("\\n", "\n");
    BehaviourTable later =
        Tables.parse(VERSION_2.replace(after + "\n", after + "\n" + lines + "\n"));

    TableDiff diff = TableDiff.between(later, Tables.parse(VERSION_2));

    assertThat(diff.summary()).isEqualTo(summary);
    assertThat(String.join("\n", diff.lines(9))).contains(lines.substring(lines.indexOf('\n') + 1));
    assertThat(Tables.parse(TableWriter.write(later))).isEqualTo(later);
  }

  @Test
  void versionOneStillMatchesTheFeatureThatItWasWrittenFor() {
    assertThat(TableDiff.between(Tables.parse(VERSION_1), version1(store())).lines(9)).isEmpty();
    assertThat(TableWriter.write(Tables.parse(VERSION_1))).isEqualTo(VERSION_1);
  }

  static Stream<byte[]> savedOtherwise() {
    return Stream.of(
        VERSION_1.replace("\n", "\r\n").getBytes(UTF_8),
        VERSION_1.replace("\n", "\r").getBytes(UTF_8),
        ("\ufeff" + VERSION_1).getBytes(UTF_8),
        VERSION_1.stripTrailing().getBytes(UTF_8),
        VERSION_1.replace("\n", " \t\n\n").getBytes(UTF_8),
        VERSION_1.replace("\n      ", "\n\t").getBytes(UTF_8),
        ("# A licence header\n" + VERSION_1).getBytes(UTF_8),
        VERSION_1.getBytes(UTF_16),
        ("\ufeff" + VERSION_1).getBytes(UTF_16LE));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("savedOtherwise")
  void howItWasSavedChangesNothing(byte[] bytes) {
    assertThat(TableReader.read(bytes, "the file")).isEqualTo(Tables.parse(VERSION_1));
  }

  private static void assertRefused(String text, String message) {
    assertThatThrownBy(() -> Tables.parse(text))
        .isInstanceOf(TableException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void namesAMergeConflict() {
    assertRefused(
        VERSION_1.replace("feature books", "<<<<<<< HEAD\nfeature books"),
        "the file has a merge conflict at line 5. Do not resolve it by hand: merge the code, then run `statecheck approve`");
  }

  @Test
  void namesANewerFormat() {
    assertRefused(
        "statecheck behaviour table, version 3\n=======\nanything",
        "the file has format version 3, but this statecheck reads only up to version 2. Upgrade statecheck.");
  }

  @Test
  void namesDamage() {
    assertRefused("", "the file is not a behaviour table");
    assertRefused(
        VERSION_1.replace("spec store", "store"), "the file is damaged at line 3: \"store\"");
    assertRefused(VERSION_1.replace("stands for 1200", "stands for many"), "the file is damaged");
    assertRefused(VERSION_1.replace("stands for 1200", "stands for 0"), "the file is damaged");
    assertRefused(VERSION_1 + VERSION_1, "the file is damaged");
    assertThatThrownBy(() -> TableReader.read(VERSION_1.getBytes(ISO_8859_1), "the file"))
        .hasMessageStartingWith("the file is not UTF-8 text");
  }

  @Test
  void noPartOfAFilePassesForTheWhole() {
    for (int end = 0; end < VERSION_1.stripTrailing().length(); end++) {
      assertRefused(VERSION_1.substring(0, end), "the file is ");
    }
  }

  @Provide
  Arbitrary<String> awkward() {
    return Arbitraries.of(
            " -> ",
            "->",
            "-\\u003e",
            " ",
            "\n",
            "\r",
            "\u2028",
            "\u0085",
            "\ufeff",
            "\ud800",
            "\"",
            "\\",
            "#",
            "(",
            ")",
            "(...)",
            "=======",
            "in ",
            "ö",
            "\u3000",
            "😀")
        .list()
        .ofMaxSize(4)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 150)
  void anyNameAndValueSurviveTheFile(
      @ForAll("awkward") String name, @ForAll("awkward") String who) {
    BehaviourTable table =
        Tables.of(
            Spec.ofReducer("x" + name, String.class, "", Pay.class, (state, pay) -> pay.who() + "!")
                .values(String.class, who));

    assertThat(Tables.parse(TableWriter.write(table))).isEqualTo(table);
  }
}
