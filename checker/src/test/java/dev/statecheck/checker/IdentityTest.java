package dev.statecheck.checker;

import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** When two states are the same. */
class IdentityTest {
  record Holder(@Nullable Object content) {}

  record Pick(int index) {}

  /** All of them are equal, and read alike, by their own account. */
  record Liar(int secret) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Liar;
    }

    @Override
    public int hashCode() {
      return 0;
    }

    @Override
    public String toString() {
      return "Liar";
    }
  }

  static final class Money {
    private final int cents;

    Money(int cents) {
      this.cents = cents;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Money money && cents == money.cents;
    }

    @Override
    public int hashCode() {
      return cents;
    }
  }

  static final class Bean {
    int value;
  }

  static final class Token {}

  static final class Pager extends ArrayList<String> {
    private static final long serialVersionUID = 1;

    int cursor;
  }

  private static Spec<Holder, Void> holding(@Nullable Object... contents) {
    return Spec.ofReducer(
            "holder",
            Holder.class,
            new Holder(contents[0]),
            Pick.class,
            (state, pick) -> new Holder(contents[pick.index()]))
        .valuesFrom(Integer.class, IntStream.range(0, contents.length).boxed().toList())
        .terminal(state -> true);
  }

  private static long distinct(@Nullable Object... contents) {
    return assertVerified(holding(contents)).states();
  }

  @Test
  void recordsAreComparedByComponentWhateverTheyClaim() {
    assertThat(distinct(new Liar(1), new Liar(2), new Liar(1))).isEqualTo(2);
  }

  @Test
  void collectionsAreComparedByTheirContentsWhateverTheirClass() {
    assertThat(distinct(List.of(1, 2), new ArrayList<>(List.of(1, 2)))).isEqualTo(1);
    assertThat(
            distinct(
                Set.of("Aa", "BB"),
                new LinkedHashSet<>(List.of("BB", "Aa")),
                new TreeSet<>(Set.of("Aa", "BB"))))
        .isEqualTo(1);
    assertThat(distinct(Map.of(1, 2, 3, 4), new TreeMap<>(Map.of(3, 4, 1, 2)))).isEqualTo(1);
    assertThat(
            distinct(
                List.of(1, 2),
                List.of(2, 1),
                Set.of(1, 2),
                Map.of(1, 2),
                Map.of(2, 1),
                List.of(List.of(1), 2)))
        .isEqualTo(6);
  }

  @Test
  void arraysAreComparedByContent() {
    assertThat(
            distinct(
                new int[] {1},
                new int[] {1},
                new int[] {2},
                List.of(new int[][] {{1}}),
                List.of(new int[][] {{1}})))
        .isEqualTo(3);
  }

  @Test
  void equalHashesOrTextAreNotEnough() {
    assertThat(
            distinct(
                "Aa",
                "BB",
                Set.of("Aa"),
                Set.of("BB"),
                Map.of("Aa", 1, "BB", 2),
                Map.of("Aa", 2, "BB", 1)))
        .isEqualTo(6);
    assertThat(distinct(1, 1L, "1", '1', null, "null", Optional.empty(), List.of(), 0.0, -0.0))
        .isEqualTo(10);
  }

  @Test
  void anImmutableClassWithEqualsIsAValue() {
    assertThat(distinct(new Money(1), new Money(1), new Money(2))).isEqualTo(2);
  }

  @Test
  void exceptionsAreComparedByClassAndMessage() {
    assertThat(
            distinct(
                new IOException("a"),
                new IOException("a"),
                new IOException("b"),
                new TimeoutException("a")))
        .isEqualTo(3);
  }

  @Test
  void whatCannotBeComparedIsRefusedWithItsField() {
    Runnable lambda = () -> {};

    assertThat(refusal(() -> holding(0, lambda)))
        .isEqualTo(
            "Holder.content holds a lambda. The checker compares states, actions and commands by their contents. Use a record, an enum, a string, a number or a collection of those, and keep anything else in the environment.");
    assertThat(refusal(() -> holding(List.of(new Bean()))))
        .startsWith("Holder.content holds a Bean, which is mutable: its field value is not final.");
    assertThat(refusal(() -> holding(new Token())))
        .startsWith("Holder.content holds a Token, which has no equals.");
    assertThat(refusal(() -> holding(new Random(0))))
        .startsWith("Holder.content holds a Random, which is mutable or cannot be compared.");
  }

  @Test
  void aTraceNeverUsesARecordsOwnText() {
    Result result =
        check(
            holding(0, List.of(new Liar(7), Set.of("b", "a"), "\"\n"))
                .invariant("zero", new Holder(0)::equals));

    assertThat(result.findings().get(0).trace().get(0).state())
        .isEqualTo("Holder(content=[Liar(secret=7), {\"a\", \"b\"}, \"\\\"\\n\"])");
  }

  @Test
  void aCollectionWithFieldsOfItsOwnIsRefused() {
    assertThat(refusal(() -> holding(new Pager()))).startsWith("Holder.content holds a Pager");
  }
}
