package dev.statecheck.checker.internal.tools.change;

import dev.statecheck.checker.internal.tools.table.Row;
import dev.statecheck.checker.internal.tools.table.TableText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which states only one of two tables has. */
final class ReachChanges {
  private ReachChanges() {}

  /** How many states of {@code own} the other surely lacks; a summary's count as one. */
  static long count(TableIndex own, TableIndex other) {
    return own.features().stream().mapToLong(feature -> only(feature, own, other).size()).sum();
  }

  /** A sentence for each feature, which ends in {@code verdict}, such as "no longer reached". */
  static List<Sentence> describe(TableIndex own, TableIndex other, String verdict) {
    List<Sentence> sentences = new ArrayList<>();
    for (String feature : own.features()) {
      List<String> states = only(feature, own, other);
      if (!states.isEmpty()) {
        Set<String> names = names(feature, states, other);
        sentences.add(
            Sentence.about(feature)
                .list(names, "and")
                .say((names.size() == 1 ? " is " : " are ") + verdict + "."));
      }
    }
    return sentences;
  }

  private static List<String> only(String feature, TableIndex own, TableIndex other) {
    return own.states(feature).stream().filter(state -> other.lacks(feature, state)).toList();
  }

  /** Whole kinds, then values of fields that no state of the other has, then single states. */
  private static Set<String> names(String feature, List<String> states, TableIndex other) {
    List<String> others = other.states(feature);
    Set<String> taken = others.stream().flatMap(ReachChanges::values).collect(Collectors.toSet());
    boolean allKnown = others.stream().noneMatch(TableIndex::isVague);
    Set<String> names = new LinkedHashSet<>();
    List<String> rest = new ArrayList<>();
    for (String state : states) {
      String kind = TableText.kind(state);
      if (other.ofKind(feature, state).isEmpty() && !kind.equals(TableText.PLAIN_VALUE)) {
        names.add(kind);
      } else {
        rest.add(state);
      }
    }
    List<String> single = new ArrayList<>();
    Map<String, Long> counts =
        rest.stream()
            .flatMap(ReachChanges::values)
            .filter(value -> allKnown && !taken.contains(value))
            .collect(Collectors.groupingBy(value -> value, Collectors.counting()));
    for (String state : rest) {
      values(state)
          .filter(counts::containsKey)
          .max(Comparator.comparing(value -> counts.getOrDefault(value, 0L)))
          .ifPresentOrElse(names::add, () -> single.add(state));
    }
    names.addAll(single);
    return names;
  }

  private static Stream<String> values(String state) {
    return Term.of(state).leaves().entrySet().stream()
        .filter(leaf -> !leaf.getKey().isEmpty())
        .map(leaf -> leaf.getKey() + "=" + leaf.getValue());
  }

  /** New states, and states with a new field, that lack an input which was always taken there. */
  static List<Sentence> missingInputs(
      AlignedTables tables, TableIndex before, TableIndex after, TableIndex whole) {
    Map<List<String>, Set<String>> missing = new LinkedHashMap<>();
    Map<List<String>, Set<String>> always = new HashMap<>();
    tables.sharedStates.forEach(
        (feature, states) ->
            states.forEach(
                (state, shared) -> {
                  if (!TableIndex.isState(state)
                      || whole
                          .ofKind(feature, state)
                          .containsKey(TableText.kind(state) + TableText.ANY)) {
                    return;
                  }
                  Set<String> expected;
                  if (before.lacks(feature, shared)) {
                    expected =
                        new TreeSet<>(
                            always.computeIfAbsent(
                                List.of(feature, TableText.kind(state)),
                                key -> takenByAll(before.ofKind(feature, shared).values())));
                  } else {
                    // What all states with these shared fields have lost is a removed row already.
                    expected =
                        takenByAll(
                            List.of(before.from(feature, shared), after.from(feature, shared)));
                  }
                  expected.removeAll(inputs(whole.from(feature, state)));
                  expected.forEach(
                      input ->
                          missing
                              .computeIfAbsent(List.of(feature, input), key -> new TreeSet<>())
                              .add(state));
                }));
    List<Sentence> sentences = new ArrayList<>();
    missing.forEach(
        (key, states) ->
            sentences.add(
                Sentence.about(key.get(0))
                    .list(states, "and")
                    .say((states.size() == 1 ? " has" : " have") + " no transition on ")
                    .quote(key.get(1))
                    .say(", though such states had one.")));
    return sentences;
  }

  private static Set<String> takenByAll(Collection<List<Row>> states) {
    Set<String> taken = new TreeSet<>(inputs(states.stream().findFirst().orElse(List.of())));
    states.forEach(rows -> taken.retainAll(inputs(rows)));
    return taken;
  }

  private static Set<String> inputs(List<Row> rows) {
    return rows.stream()
        .filter(Row::moves)
        .map(row -> TableText.kind(row.input()))
        .filter(kind -> !kind.equals(TableText.PLAIN_VALUE))
        .collect(Collectors.toSet());
  }
}
