package dev.statecheck.checker.internal.tools.guard;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A condition on {@link Facts}, such as {@code risk = HIGH or attempts ≥ 2}. */
public final class Guard {
  /** Of each side, this many examples are searched at first. */
  private static final int SAMPLE = 64;

  /** How many examples that refute a guard may join them. */
  private static final int MAX_ROUNDS = 40;

  private static final int MAX_CHARACTERS = 120;

  /** It holds if all the comparisons of any one of these do. */
  private final List<List<Comparison>> alternatives;

  Guard(List<List<Comparison>> alternatives) {
    this.alternatives = alternatives;
  }

  /**
   * For each group, the shortest guard that is true of all its examples and false of all the
   * others. A group is left out if no short one is found, or if it is the only group.
   *
   * @param groups none is empty
   * @param facts an example's values by name, the likeliest to matter first
   */
  public static <L, E> Map<L, Guard> tellApart(
      Map<L, ? extends Collection<E>> groups,
      Function<E, Map<String, ? extends @Nullable Object>> facts) {
    Map<L, Guard> guards = new LinkedHashMap<>();
    for (Map.Entry<L, ? extends Collection<E>> group : groups.entrySet()) {
      List<E> others = new ArrayList<>();
      groups.forEach(
          (label, examples) -> others.addAll(label.equals(group.getKey()) ? List.of() : examples));
      Guard guard =
          others.isEmpty() ? null : shortest(new ArrayList<>(group.getValue()), others, facts);
      if (guard != null && guard.toString().length() <= MAX_CHARACTERS) {
        guards.put(group.getKey(), guard);
      }
    }
    return guards;
  }

  /** Searches a sample, tries the result on every example, and learns from one that refutes it. */
  private static <E> @Nullable Guard shortest(
      List<E> yes, List<E> no, Function<E, Map<String, ? extends @Nullable Object>> facts) {
    // In the order of the search, each refutation would move a threshold by only one value.
    Collections.shuffle(yes, new Random(0));
    Collections.shuffle(no, new Random(0));
    List<Map<String, ? extends @Nullable Object>> someYes = new ArrayList<>();
    List<Map<String, ? extends @Nullable Object>> someNo = new ArrayList<>();
    yes.stream().limit(SAMPLE).map(facts).forEach(someYes::add);
    no.stream().limit(SAMPLE).map(facts).forEach(someNo::add);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Guard guard = new GuardSearch(someYes, someNo).shortest();
      if (guard == null) {
        return null;
      }
      int known = someYes.size() + someNo.size();
      yes.stream().map(facts).filter(one -> !guard.holds(one)).limit(1).forEach(someYes::add);
      no.stream().map(facts).filter(guard::holds).limit(1).forEach(someNo::add);
      if (someYes.size() + someNo.size() == known) {
        return guard;
      }
    }
    return null;
  }

  private boolean holds(Map<String, ? extends @Nullable Object> facts) {
    return alternatives.stream().anyMatch(all -> all.stream().allMatch(one -> one.holds(facts)));
  }

  @Override
  public String toString() {
    StringJoiner any = new StringJoiner(" or ");
    for (List<Comparison> all : alternatives) {
      String text = all.stream().map(Comparison::toString).collect(Collectors.joining(" and "));
      any.add(all.size() > 1 && alternatives.size() > 1 ? "(" + text + ")" : text);
    }
    return any.toString();
  }
}
