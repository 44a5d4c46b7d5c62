package dev.statecheck.checker.internal.tools.table;

import static dev.statecheck.checker.internal.tools.table.Tables.changes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Spec;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Summaries keep a table small, and hide no change. */
class LargeTableTest {
  record At(int place) {}

  record Hop(int length) {}

  /** A ring, where one hop from {@code oddPlace} lands one place further on. */
  private static Spec<At, Void> ring(int places, int hops, int oddPlace, int oddHop) {
    return Spec.ofReducer(
            "ring",
            At.class,
            new At(0),
            Hop.class,
            (at, hop) -> {
              int slip = at.place() == oddPlace && hop.length() == oddHop ? 1 : 0;
              return new At((at.place() + hop.length() + slip) % places);
            })
        .valuesFrom(Integer.class, IntStream.rangeClosed(1, hops).boxed().toList());
  }

  private static Spec<At, Void> ring(int places, int hops) {
    return ring(places, hops, -1, -1);
  }

  @Test
  void tenThousandTransitionsTakeAFewLines() {
    BehaviourTable table = Tables.of(ring(2500, 4));
    String text = TableWriter.write(table);

    assertThat(table.size()).isEqualTo(10_000);
    assertThat(text.lines()).hasSizeLessThan(20);
    assertThat(text).contains("on Hop(length=4) -> At(...)\n      stands for 2500 transitions");
    assertThat(Tables.parse(text)).isEqualTo(table);
  }

  @Test
  void manyInputsShareOneSummary() {
    assertThat(changes(ring(40, 50), ring(40, 50, 7, 9)))
        .containsExactly(
            "~ At(...) on Hop(...) → At(...)", "    some of these 2,000 transitions differ");
  }

  @Property(seed = "1", tries = 15)
  void anyOneChangeIsTracedToItsInput(
      @ForAll @IntRange(max = 799) int place, @ForAll @IntRange(min = 1, max = 3) int hop) {
    assertThat(changes(ring(800, 3), ring(800, 3, place, hop)))
        .containsExactly(
            "~ At(...) on Hop(length=" + hop + ") → At(...)",
            "    some of these 800 transitions differ");
  }

  @Test
  void aGroupThatOutgrowsTheRoomShowsOnlyWhatIsNew() {
    assertThat(Tables.of(ring(800, 2)).rows()).noneMatch(Row::isSummary);

    assertThat(changes(ring(800, 2), ring(800, 3)))
        .containsExactly("+ At(...) on Hop(length=3) → At(...)", "    800 transitions");
    assertThat(changes(ring(800, 3), ring(800, 2)))
        .containsExactly("- At(...) on Hop(length=3) → At(...)", "    800 transitions");
  }
}
