package dev.statecheck.checker.internal.tools.census;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.spec.SpecModel;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Reads the sentences back, and holds them against sets of states given as bits. */
class ImpossibleCombinationsTest {
  private static final int FLAGS = 6;
  private static final Pattern NAME = Pattern.compile("`([a-f])`");

  record Flags(boolean a, boolean b, boolean c, boolean d, boolean e, boolean f) {
    static Object of(int n) {
      return new Flags(bit(n, 0), bit(n, 1), bit(n, 2), bit(n, 3), bit(n, 4), bit(n, 5));
    }
  }

  static boolean bit(int state, int flag) {
    return (state >> flag & 1) == 1;
  }

  @Property(seed = "1", tries = 500)
  void theFactsAreTrueAndRuleOutEveryPairThatNeverOccurs(
      @ForAll @Size(min = 1, max = 8) Set<@IntRange(max = 63) Integer> reachable) {
    List<Object> states = reachable.stream().map(Flags::of).toList();
    var spec =
        Spec.ofReducer("flags", Flags.class, (Flags) states.get(0), Boolean.class, (s, a) -> s);
    List<String> facts =
        ImpossibleCombinations.of(
            Question.of(StateParts.of(SpecModel.of(spec).wiring, states), states));

    List<Integer> allowed =
        IntStream.range(0, 1 << FLAGS)
            .filter(state -> facts.stream().allMatch(fact -> holds(fact, state)))
            .boxed()
            .toList();

    assertThat(allowed).as("%s", facts).containsAll(reachable);
    for (int one = 0; one < FLAGS; one++) {
      for (int other = 0; other < one; other++) {
        int pair = 1 << one | 1 << other;
        assertThat(allowed.stream().map(state -> state & pair))
            .as("%s", facts)
            .isSubsetOf(reachable.stream().map(state -> state & pair).toList());
      }
    }
  }

  private static boolean holds(String fact, int state) {
    List<Boolean> named =
        NAME.matcher(fact)
            .results()
            .map(name -> bit(state, name.group(1).charAt(0) - 'a'))
            .toList();
    long set = named.stream().filter(value -> value).count();
    return switch (NAME.matcher(fact).replaceAll("_").replaceFirst("(_, )+", "")) {
      case "_ is never true" -> set == 0;
      case "_ is never false" -> set == 1;
      case "_ exactly when _" -> set != 1;
      case "_ only when _" -> !named.get(0) || named.get(1);
      case "_ and _ are never both true", "at most one of _ and _ is true" -> set <= 1;
      case "_ and _ are never both false" -> set >= 1;
      case "_ and _ are never both true, and never both false", "exactly one of _ and _ is true" ->
          set == 1;
      default -> throw new AssertionError("An unknown sentence: " + fact);
    };
  }
}
