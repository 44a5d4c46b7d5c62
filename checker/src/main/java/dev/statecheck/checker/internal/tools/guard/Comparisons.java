package dev.statecheck.checker.internal.tools.guard;

import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The comparisons worth trying on some examples. Of two that fit, the earlier reads better. */
final class Comparisons {
  private static final int MAX_CHARACTERS = 60;

  /** The values of each fact. */
  private final Map<String, Set<@Nullable Object>> values = new LinkedHashMap<>();

  private final List<Comparison> all = new ArrayList<>();

  private Comparisons() {}

  static List<Comparison> of(List<Map<String, ? extends @Nullable Object>> examples) {
    Comparisons found = new Comparisons();
    for (Map<String, ? extends @Nullable Object> example : examples) {
      example.forEach(
          (name, value) ->
              found.values.computeIfAbsent(name, key -> new LinkedHashSet<>()).add(value));
    }
    found.addPairs(true);
    found.values.forEach(found::addConstants);
    found.addPairs(false);
    found.all.removeIf(comparison -> comparison.toString().length() > MAX_CHARACTERS);
    return found.all;
  }

  private void addConstants(String fact, Set<@Nullable Object> seen) {
    Object first = seen.iterator().next();
    if (seen.stream().allMatch(value -> Comparison.order(value, first) != null)) {
      addThresholds(fact, seen);
    }
    Set<@Nullable Object> leaves = new TreeSet<>(Comparator.comparing(Text::of));
    Set<@Nullable Object> members = new TreeSet<>(Comparator.comparing(Text::of));
    Set<@Nullable Object> kinds = new TreeSet<>();
    for (Object value : seen) {
      Collection<?> held = Comparison.members(value);
      if (held != null) {
        members.addAll(held);
      }
      if (value != null && Shape.of(value.getClass()).form() == Shape.Form.LEAF) {
        leaves.add(value);
      } else {
        kinds.add(Comparison.kindOf(value));
      }
    }
    add(fact, kinds, Comparison.Operator.IS, Comparison.Operator.IS_NOT);
    add(fact, leaves, Comparison.Operator.EQUAL, Comparison.Operator.UNEQUAL);
    add(fact, members, Comparison.Operator.HAS, Comparison.Operator.LACKS);
  }

  /** Two for each gap between values, worded as code tends to have them. */
  private void addThresholds(String fact, Set<@Nullable Object> seen) {
    List<@Nullable Object> sorted = new ArrayList<>(seen);
    sorted.sort((a, b) -> Objects.requireNonNull(Comparison.order(a, b)));
    for (int i = 1; i < sorted.size(); i++) {
      Object below = sorted.get(i - 1);
      if (Objects.equals(Comparison.order(below, 0), 0)) {
        Comparison.Operator none = i == 1 ? Comparison.Operator.EQUAL : Comparison.Operator.AT_MOST;
        add(fact, sorted.subList(i - 1, i), none, Comparison.Operator.MORE);
      } else {
        add(fact, sorted.subList(i, i + 1), Comparison.Operator.LESS, Comparison.Operator.AT_LEAST);
      }
    }
  }

  /** Facts of one name, such as an input's and a state's id, are likely meant to be compared. */
  private void addPairs(boolean namedAlike) {
    List<String> names = List.copyOf(values.keySet());
    for (int i = 0; i < names.size(); i++) {
      for (String other : names.subList(i + 1, names.size())) {
        String name = names.get(i);
        boolean alike =
            name.startsWith("input.") && other.equals(name.replaceFirst("input", "state"));
        if (alike == namedAlike) {
          addPair(name, other);
        }
      }
    }
  }

  private void addPair(String name, String other) {
    Object left = anyValue(name);
    Object right = anyValue(other);
    List<@Nullable Object> operand = List.of(new Comparison.OtherFact(other));
    if (left == null || right == null || left instanceof Boolean) {
      return;
    }
    boolean ordered = Comparison.order(left, right) != null;
    if (ordered || Kind.ofValue(left).type() == Kind.ofValue(right).type()) {
      add(name, operand, Comparison.Operator.EQUAL, Comparison.Operator.UNEQUAL);
    }
    if (ordered) {
      add(name, operand, Comparison.Operator.LESS, Comparison.Operator.AT_LEAST);
      add(name, operand, Comparison.Operator.AT_MOST, Comparison.Operator.MORE);
    }
    if (Comparison.members(left) != null && !other.startsWith(name)) {
      add(name, operand, Comparison.Operator.HAS, Comparison.Operator.LACKS);
    }
    if (Comparison.members(right) != null) {
      add(
          other,
          List.of(new Comparison.OtherFact(name)),
          Comparison.Operator.HAS,
          Comparison.Operator.LACKS);
    }
  }

  private @Nullable Object anyValue(String fact) {
    for (Object value : values.getOrDefault(fact, Set.of())) {
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  private void add(
      String fact,
      Collection<? extends @Nullable Object> operands,
      Comparison.Operator... operators) {
    for (Comparison.Operator operator : operators) {
      operands.forEach(operand -> all.add(new Comparison(fact, operator, operand)));
    }
  }
}
