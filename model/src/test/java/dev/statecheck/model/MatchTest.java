package dev.statecheck.model;

import static dev.statecheck.model.Match.match;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.statecheck.model.Editor.Closed;
import dev.statecheck.model.Editor.Editing;
import dev.statecheck.model.Editor.Inner;
import dev.statecheck.model.Editor.Open;
import dev.statecheck.model.Editor.State;
import dev.statecheck.model.Editor.Viewing;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MatchTest {
  @Test
  void theMostSpecificCaseWins() {
    Function<State, String> label =
        match(State.class, String.class)
            .when(State.class, any -> "other")
            .when(Editing.class, editing -> "editing " + editing.file())
            .when(Open.class, Open::file)
            .build();

    assertThat(Stream.of(new Closed(), new Viewing("a"), new Editing("b")).map(label))
        .containsExactly("other", "a", "editing b");
  }

  @Test
  void aSubTypeNeedsOnlyItsOwnCases() {
    Function<Open, Integer> rank =
        match(Open.class, Integer.class)
            .when(Viewing.class, v -> 1)
            .when(Editing.class, e -> 2)
            .build();

    assertThat(rank.apply(new Editing("a"))).isEqualTo(2);
  }

  @Test
  void constantsAreCases() {
    Function<Inner, Boolean> first =
        match(Inner.class, Boolean.class)
            .when(Inner.FIRST, i -> true)
            .when(Inner.class, i -> false)
            .build();

    assertThat(Stream.of(Inner.values()).map(first)).containsExactly(true, false, false);
    assertThatNullPointerException()
        .isThrownBy(() -> first.apply(null))
        .withMessage("cannot match null");
  }

  @Test
  void eachMissingCaseIsNamedWhenItIsBuilt() {
    assertThatIllegalStateException()
        .isThrownBy(match(State.class).when(Viewing.class, v -> 1)::build)
        .withMessage(
            "The match over State has no case for Closed, Editing. Add .when(…) for each.");
  }

  @Test
  void aCaseThatIsThereTwiceIsRefused() {
    assertThatIllegalStateException()
        .isThrownBy(match(Open.class).when(Open.class, v -> 1).when(Open.class, v -> 2)::build)
        .withMessage(
            "The match over Open has two equally specific cases for Viewing. Remove one, or add a case for Viewing itself.");
  }

  @Test
  void anOpenTypeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> match(Runnable.class))
        .withMessageStartingWith("Runnable cannot be used for match");
  }
}
