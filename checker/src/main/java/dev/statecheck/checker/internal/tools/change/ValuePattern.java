package dev.statecheck.checker.internal.tools.change;

import dev.statecheck.checker.internal.tools.table.TableText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Stands for some values of one kind among all of them: {@code Paying(attempts=1, …)}. */
final class ValuePattern {
  private static final int MAX_ALTERNATIVES = 3;

  private final Set<String> values;

  /** By path, the values of each field that the text names. */
  private final Map<String, Set<String>> named = new LinkedHashMap<>();

  private final boolean namesAll;

  ValuePattern(Collection<String> some, Collection<String> all) {
    values = new TreeSet<>(some);
    Map<String, Set<String>> own = leaves(values);
    Map<String, Set<String>> possible = leaves(all);
    own.forEach(
        (path, seen) -> {
          boolean narrows = !seen.containsAll(possible.getOrDefault(path, Set.of()));
          if (narrows
              && seen.size() <= MAX_ALTERNATIVES
              && values.stream().allMatch(value -> Term.of(value).leaves().containsKey(path))) {
            named.put(path, seen);
          }
        });
    namesAll = named.size() == own.size();
  }

  private static Map<String, Set<String>> leaves(Collection<String> values) {
    Map<String, Set<String>> leaves = new LinkedHashMap<>();
    values.forEach(
        value ->
            Term.of(value)
                .leaves()
                .forEach(
                    (path, leaf) ->
                        leaves.computeIfAbsent(path, key -> new TreeSet<>()).add(leaf)));
    return leaves;
  }

  /** Whether the text could be taken to mean {@code value}, which is of the same kind. */
  boolean covers(String value) {
    if (values.size() == 1) {
      return values.contains(value);
    }
    Map<String, String> leaves = Term.of(value).leaves();
    return named.entrySet().stream()
        .allMatch(field -> field.getValue().contains(leaves.getOrDefault(field.getKey(), "")));
  }

  @Override
  public String toString() {
    String first = values.iterator().next();
    if (values.size() == 1) {
      return first;
    } else if (named.containsKey("")) {
      return String.join(" or ", values);
    }
    List<String> fields = new ArrayList<>();
    named.forEach((path, seen) -> fields.add(path + "=" + String.join(" or ", seen)));
    if (!namesAll) {
      fields.add(Term.VARIES);
    }
    String kind = TableText.kind(first);
    return kind.equals(TableText.PLAIN_VALUE)
        ? Term.VARIES
        : kind + "(" + String.join(", ", fields) + ")";
  }
}
