package dev.statecheck.checker.internal.tools.guard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

class GuardTest {
  enum Risk {
    LOW,
    MEDIUM,
    HIGH
  }

  record Account(int id, int balance, Set<String> tags, Optional<Risk> risk) {}

  record Withdraw(int id, int amount, boolean urgent, String tag) {}

  record Case(Account state, Withdraw input) {}

  /** The guards of the cases that pass the test, and of those that do not. */
  private static List<String> guards(BiPredicate<Account, Withdraw> test) {
    Map<Boolean, List<Case>> groups = new TreeMap<>(Comparator.reverseOrder());
    Random random = new Random(1);
    for (int i = 0; i < 3_000; i++) {
      Account state =
          new Account(
              random.nextInt(3),
              random.nextInt(40),
              List.of(Set.<String>of(), Set.of("a"), Set.of("b"), Set.of("a", "b"))
                  .get(random.nextInt(4)),
              random.nextInt(4) == 0
                  ? Optional.empty()
                  : Optional.of(Risk.values()[random.nextInt(3)]));
      Withdraw input =
          new Withdraw(
              random.nextInt(3),
              random.nextInt(40),
              random.nextBoolean(),
              random.nextBoolean() ? "a" : "b");
      groups
          .computeIfAbsent(test.test(state, input), key -> new ArrayList<>())
          .add(new Case(state, input));
    }
    return Guard.tellApart(groups, one -> Facts.of(one.state, one.input)).values().stream()
        .map(Guard::toString)
        .toList();
  }

  @Test
  void comparesAFieldWithAConstant() {
    assertThat(guards((s, a) -> s.balance >= 17)).containsExactly("balance ≥ 17", "balance < 17");
    assertThat(guards((s, a) -> s.balance > 0)).containsExactly("balance > 0", "balance = 0");
    assertThat(guards((s, a) -> a.urgent)).containsExactly("urgent", "not urgent");
    assertThat(guards((s, a) -> a.tag.equals("a"))).containsExactly("tag = \"a\"", "tag = \"b\"");
  }

  @Test
  void comparesTheInputWithTheState() {
    assertThat(guards((s, a) -> a.id == s.id))
        .containsExactly("input.id = state.id", "input.id ≠ state.id");
    assertThat(guards((s, a) -> a.amount <= s.balance))
        .containsExactly("amount ≤ balance", "amount > balance");
    assertThat(guards((s, a) -> s.tags.contains(a.tag)))
        .containsExactly("tags has tag", "tags lacks tag");
  }

  @Test
  void looksIntoContainers() {
    assertThat(guards((s, a) -> s.tags.isEmpty()))
        .containsExactly("tags is empty", "tags is not empty");
    assertThat(guards((s, a) -> s.risk.equals(Optional.of(Risk.HIGH))).get(0))
        .isEqualTo("risk.value = HIGH");
  }

  @Test
  void joinsComparisons() {
    assertThat(guards((s, a) -> a.urgent && s.balance >= 5).get(0))
        .isEqualTo("urgent and balance ≥ 5");
    assertThat(guards((s, a) -> (a.urgent && s.balance >= 5) || s.tags.isEmpty()).get(0))
        .contains("(urgent and balance ≥ 5)", " or ", "tags is empty");
  }

  @Test
  void findsNoneWhereNoneIsShort() {
    assertThat(guards((s, a) -> s.balance % 2 == 0)).isEmpty();
    assertThat(guards((s, a) -> true)).isEmpty();
    assertThat(
            Guard.tellApart(Map.of("a", List.of(1), "b", List.of(1)), one -> Facts.named("n", one)))
        .isEmpty();
  }
}
