package dev.statecheck.checker.internal.tools.change;

import dev.statecheck.checker.internal.tools.table.Row;
import dev.statecheck.checker.internal.tools.table.TableText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one table has: its states, the inputs of each, and the sorts of thing that they do. */
final class TableIndex {
  private static final Pattern CONSTANT = Pattern.compile("\\p{Lu}\\w*");
  private static final Pattern WORD_OR_STRING = Pattern.compile("[\\p{L}\"].*");

  /** By feature, then kind, then state: the rows from that state. */
  private final Map<String, Map<String, Map<String, List<Row>>>> rows = new TreeMap<>();

  private final Set<List<String>> inputs = new HashSet<>();
  private final Map<List<String>, Set<String>> habits = new HashMap<>();

  TableIndex(Collection<Row> all) {
    for (Row row : all) {
      add(row.feature(), row.from()).add(row);
      add(row.feature(), row.to());
      inputs.add(List.of(row.feature(), TableText.kind(row.from()), row.input()));
    }
  }

  private List<Row> add(String feature, String state) {
    return rows.computeIfAbsent(feature, key -> new TreeMap<>())
        .computeIfAbsent(TableText.kind(state), key -> new TreeMap<>())
        .computeIfAbsent(state, key -> new ArrayList<>());
  }

  /** Not so the start, or a word in brackets. */
  static boolean isState(String text) {
    return !text.isEmpty() && !text.startsWith("(");
  }

  /** Whether a summary has it in place of several values. */
  static boolean isVague(String text) {
    return text.endsWith(TableText.ANY);
  }

  Set<String> features() {
    return rows.keySet();
  }

  List<String> states(String feature) {
    return rows.getOrDefault(feature, Map.of()).values().stream()
        .flatMap(states -> states.keySet().stream())
        .filter(TableIndex::isState)
        .toList();
  }

  /** The states of the same kind as {@code state}, each with its rows. */
  Map<String, List<Row>> ofKind(String feature, String state) {
    return rows.getOrDefault(feature, Map.of()).getOrDefault(TableText.kind(state), Map.of());
  }

  List<Row> from(String feature, String state) {
    return ofKind(feature, state).getOrDefault(state, List.of());
  }

  /** The rows with the same state and input. */
  List<Row> alternatives(Row row) {
    return from(row.feature(), row.from()).stream()
        .filter(other -> other.input().equals(row.input()))
        .toList();
  }

  /** Whether the state is surely not reached. A summary may hide any state of its kind. */
  boolean lacks(String feature, String state) {
    Map<String, List<Row>> ofKind = ofKind(feature, state);
    return isState(state)
        && (ofKind.isEmpty()
            || !(isVague(state)
                || ofKind.containsKey(state)
                || ofKind.containsKey(TableText.kind(state) + TableText.ANY)));
  }

  /** Whether a state of the row's kind takes its input. */
  boolean takes(Row row) {
    return inputs.contains(List.of(row.feature(), TableText.kind(row.from()), row.input()));
  }

  /** Whether a state of the row's kind does the same on its input, with other data. */
  boolean hasLike(Row row) {
    String kind = TableText.kind(row.from());
    Set<String> known =
        habits.computeIfAbsent(
            List.of(row.feature(), kind),
            key ->
                ofKind(row.feature(), row.from()).values().stream()
                    .flatMap(List::stream)
                    .flatMap(
                        other ->
                            Stream.of(other.input(), TableText.kind(other.input()))
                                .map(input -> input + habit(other)))
                    .collect(Collectors.toSet()));

    return known.contains((takes(row) ? row.input() : TableText.kind(row.input())) + habit(row));
  }

  /** A row without its numbers, and without the data that it only passes on. */
  private static String habit(Row row) {
    Map<String, String> from = Term.of(row.from()).leaves();
    Set<String> given =
        Stream.of(row.from(), row.input()).flatMap(TableIndex::words).collect(Collectors.toSet());
    List<Object> habit = new ArrayList<>(List.of(TableText.kind(row.to())));
    from.values().stream().filter(value -> CONSTANT.matcher(value).matches()).forEach(habit::add);
    Term.of(row.to())
        .leaves()
        .forEach(
            (path, value) -> {
              if (!value.equals(from.get(path))
                  && words(value)
                      .anyMatch(
                          word ->
                              !given.contains(word)
                                  || word.equals("true")
                                  || word.equals("false"))) {
                habit.add(path + "=" + value);
              }
            });
    for (String note : Echoes.ownEffects(row)) {
      habit.add(
          TableText.outline(note)
              + words(note).filter(word -> !given.contains(word)).distinct().toList());
    }
    return habit.toString();
  }

  private static Stream<String> words(String text) {
    return Term.of(text)
        .all()
        .map(Term.Token::text)
        .filter(word -> WORD_OR_STRING.matcher(word).matches());
  }
}
