package dev.statecheck.checker.internal.tools.change;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.Row;
import dev.statecheck.checker.internal.tools.table.RowChange;
import dev.statecheck.checker.internal.tools.table.TableReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

class ChangeSummaryTest {
  private static final String DOOR =
      """
      start -> Shut(knocks=0)
      in Open(wide=false)
        on Push -> Shut(knocks=0)
            calls latch()
      in Shut(knocks=0)
        on Knock -> Shut(knocks=1)
        on Push -> Open(wide=false)
            calls log("Shut")
      in Shut(knocks=1)
        on Knock -> Shut(knocks=1)
        on Push -> Open(wide=false)
            calls log("Shut")
      """;

  private static BehaviourTable table(String rows) {
    String text =
        "statecheck behaviour table, version 2\nspec s\n%sfingerprint %016x\n".formatted(rows, 0);
    return TableReader.read(text.getBytes(UTF_8), "the table");
  }

  private static List<String> lines(String before, String after) {
    return ChangeSummary.between(table(before), table(after)).lines(20);
  }

  @Test
  void severalNamesCanChangeAtOnce() {
    String renamed =
        DOOR.replace("Shut(", "Closed(")
            .replace("Open", "Ajar")
            .replace("Push", "Shove")
            .replace("knocks", "taps")
            .replace("latch", "lock");

    assertThat(lines(DOOR, renamed))
        .containsExactly(
            "The call latch is renamed to lock, or replaced by it everywhere.",
            "Open is renamed to Ajar.",
            "Shut is renamed to Closed.",
            "Push is renamed to Shove.",
            "The field knocks of Closed is renamed to taps.");
  }

  @Test
  void aStringIsNoName() {
    assertThat(lines(DOOR, DOOR.replace("Shut", "Closed")))
        .containsExactly(
            "~ Closed(…) on Push → Open(wide=false)",
            "    - calls log(\"Shut\")",
            "    + calls log(\"Closed\")",
            "Shut is renamed to Closed.");
  }

  @Test
  void aStateThatBehavesOtherwiseIsNoRenaming() {
    String other =
        DOOR.replace("Open(wide=false)", "Jammed")
            .replace("on Push -> Shut(knocks=0)", "on Knock -> Jammed");

    assertThat(lines(DOOR, other))
        .contains("Open is no longer reached.", "Jammed is newly reached.")
        .noneMatch(line -> line.contains("renamed"));
  }

  @Test
  void fieldsComeGoAndMove() {
    String more = DOOR.replace("wide=false", "wide=false, by=\"me\"");

    assertThat(lines(DOOR, more))
        .containsExactly("Open gains the field by, which is always \"me\".");
    assertThat(lines(DOOR, DOOR.replace("(wide=false)", "")))
        .containsExactly("Open loses the field wide, which was always false.");
    assertThat(lines(more, DOOR.replace("wide=false", "by=\"me\", wide=false")))
        .containsExactly("The fields of Open are in another order.");
  }

  @Test
  void aNewFieldHidesNeitherWhatItDecidesNorAnInputThatItBlocks() {
    String before = "start -> A\nin A\n on Go -> B\n on Set -> A\n";
    String after =
        """
        start -> A(on=false)
        in A(on=false)
          on Go -> B
          on Set -> A(on=true)
        in A(on=true)
          on Go -> A(on=true)
        """;

    assertThat(lines(before, after))
        .containsExactly(
            "+ A(on=true) on Go → A",
            "A(on=true) has no transition on Set, though such states had one.",
            "A gains the field on, which is false or true.");
  }

  @Test
  void aFoldSaysIfItStandsForOnlySomeOfItsCases() {
    IntFunction<String> grid =
        changed ->
            "start -> End\n"
                + IntStream.range(0, 4)
                    .mapToObj(
                        i ->
                            "in At(x=%d, y=%d)\n on Go -> End\n%s"
                                .formatted(i / 2, i % 2, i < changed ? "  calls ring()\n" : ""))
                    .collect(Collectors.joining());

    assertThat(lines(grid.apply(0), grid.apply(2)))
        .containsExactly("~ At(x=0, …) on Go → End", "    + calls ring()");
    assertThat(lines(grid.apply(0), grid.apply(3)))
        .containsExactly(
            "~ At(…) on Go → End", "    + calls ring()", "    only in 3 of these cases");
  }

  @Test
  void aNameIsRenamedOnlyInItsOwnFeature() {
    String both =
        """
        feature a
        start -> Idle
        in Idle
          on Go -> Idle
              when b is %1$s
              sends b %2$s
        feature b
        start -> %1$s
        in %1$s
          on %2$s -> %1$s
        """;

    assertThat(lines(both.formatted("Idle", "Go"), both.formatted("Ready", "Run")))
        .containsExactly("In b, Idle is renamed to Ready.", "In b, Go is renamed to Run.");
  }

  @Test
  void aDigestIsNotTakenForUnchanged() {
    String counter =
        "start -> %1$s(n=0)\nin %1$s(...)\n on Add -> %1$s(...)\n  stands for 900 transitions, digest %2$016x\n";

    assertThat(lines(counter.formatted("Count", 1), counter.formatted("Tally", 2)))
        .containsExactly(
            "The tables have only digests of 900 transitions, which differ. They cannot tell whether more than names and fields changed there.",
            "Count is renamed to Tally.");
    assertThat(lines(counter.formatted("Count", 1), counter.formatted("Count", 2)))
        .containsExactly(
            "~ Count(...) on Add → Count(...)", "    some of these 900 transitions differ");
  }

  @Test
  void anAnswerThatChangesSidesIsNotHiddenByAnotherChange() {
    String paying =
        "start -> A\nin A\n on Pay -> A\n  calls charge(%d)\n on Paid -> B\n  from charge(%1$d), which %s\n";

    assertThat(lines(paying.formatted(1, "gives true"), paying.formatted(2, "gives true")))
        .noneMatch(line -> line.contains("Paid"));
    assertThat(lines(paying.formatted(1, "gives true"), paying.formatted(2, "gives false")))
        .contains("    + from charge(2), which gives false");
  }

  @Property(seed = "17", tries = 300)
  void anyTextIsReadBackAsItWas(
      @ForAll @Chars({'a', 'B', '(', ')', '[', ']', '=', ',', ' ', '"', '\\', '1', '.'})
          String text) {
    assertThat(Term.of(text).map(token -> token)).hasToString(text);
  }

  /** One row is edited, perhaps under cover of a new name and a new field. */
  @Property(seed = "17", tries = 400)
  void anyChangeInATableShowsInTheDiff(@ForAll long seed) {
    Random random = new Random(seed);
    List<Row> before = new ArrayList<>(List.of(Row.listed("", "", Row.START, state(0), List.of())));
    for (int i = 0; i < 24; i++) {
      // Input 0 leads through all the states, so that each stays reached.
      int to = i % 3 == 0 ? (i / 3 + 1) % 8 : random.nextInt(8);
      List<String> notes =
          random.nextBoolean() ? List.of() : List.of("calls log(" + random.nextInt(3) + ")");
      before.add(Row.listed("", state(i / 3), "Go(k=" + i % 3 + ")", state(to), notes));
    }
    List<Row> after = new ArrayList<>(before);
    Row old = after.remove(2 + 3 * random.nextInt(8) + random.nextInt(2));
    String elsewhere =
        IntStream.range(0, 8)
            .mapToObj(ChangeSummaryTest::state)
            .filter(state -> !state.equals(old.to()))
            .toList()
            .get(random.nextInt(7));
    List<Row> edited =
        switch (random.nextInt(5)) {
          case 0 -> List.of();
          case 1 -> List.of(Row.listed("", old.from(), old.input(), elsewhere, old.notes()));
          case 2 ->
              List.of(
                  Row.listed(
                      "",
                      old.from(),
                      old.input(),
                      old.to(),
                      old.notes().isEmpty() ? List.of("calls log(0)") : List.of()));
          case 3 ->
              List.of(Row.listed("", old.from(), old.input(), old.to(), List.of("calls log(9)")));
          default -> List.of(old, Row.listed("", old.from(), old.input(), elsewhere, old.notes()));
        };
    after.addAll(edited);
    String name = random.nextBoolean() ? "S1" : "Other";
    UnaryOperator<String> rename = text -> text.replace("S1", name);
    String field = random.nextBoolean() ? "S2(" : "S2(x=0, ";
    UnaryOperator<String> cover = text -> rename.apply(text).replace("S2(", field);
    after.replaceAll(
        row ->
            Row.listed(
                "", cover.apply(row.from()), row.input(), cover.apply(row.to()), row.notes()));

    ChangeSummary summary = ChangeSummary.between(table(before), table(after));

    assertThat(summary.isEmpty()).isFalse();
    assertThat(summary.changes())
        .singleElement()
        .satisfies(
            change -> {
              assertThat(change.shown().row().from())
                  .isIn(rename.apply(old.from()), cover.apply(old.from()));
              assertThat(change.shown().row().input()).isEqualTo(old.input());
              assertThat(change.shown().type())
                  .isEqualTo(
                      List.of(RowChange.Type.REMOVED, RowChange.Type.CHANGED, RowChange.Type.ADDED)
                          .get(edited.size()));
            });
    assertThat(summary.facts())
        .hasSize((name.equals("S1") ? 0 : 1) + (field.equals("S2(") ? 0 : 1));
    List<Row> rebuilt = new ArrayList<>(before);
    summary.exact().changes().forEach(change -> rebuilt.remove(change.before()));
    summary.exact().changes().stream()
        .map(RowChange::after)
        .filter(Objects::nonNull)
        .forEach(rebuilt::add);
    assertThat(rebuilt).containsExactlyInAnyOrderElementsOf(after);
  }

  private static String state(int number) {
    return "S" + number / 2 + "(n=" + number % 2 + ")";
  }

  private static BehaviourTable table(List<Row> rows) {
    return new BehaviourTable(2, "s", rows.stream().sorted().toList(), 0, OptionalLong.empty());
  }
}
