package dev.statecheck.cli.internal.census;

import dev.statecheck.model.Snapshot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts the reachable states into modes. A trait that is free of all others stays a field. */
final class Modes {
  /** With more modes than this, the innermost traits stay fields too. */
  private static final int MAX_MODES = 64;

  private static final int MAX_WORDS = 3;
  private static final char OUT_OF_SCOPE = 0;
  private static final List<String> NEGATIVE = List.of(Trait.FALSE, Trait.ABSENT);

  private final Column root;
  private final List<Object> states;
  private final List<Trait> telling = new ArrayList<>();

  /** For each state, a character for each telling trait's answer. */
  private List<String> keys = new ArrayList<>();

  private Modes(Column root, List<Trait> traits, List<Object> states) {
    this.root = root;
    this.states = states;
    traits.stream()
        .filter(trait -> trait.answers.size() > 1 && !trait.answers.contains(Trait.EMPTY))
        .forEach(telling::add);
    char[][] answers = new char[states.size()][telling.size()];
    for (int t = 0; t < telling.size(); t++) {
      Trait trait = telling.get(t);
      for (int a = 0; a < trait.answers.size(); a++) {
        for (int row : trait.rowsOf(trait.answers.get(a)).stream().toArray()) {
          answers[row][t] = (char) (a + 1);
        }
      }
    }
    Stream.of(answers).map(String::new).forEach(keys::add);
  }

  /** In the order in which they are first reached. */
  static List<Mode> of(Column root, List<Trait> traits, List<Object> states) {
    return new Modes(root, traits, states).sort();
  }

  private List<Mode> sort() {
    boolean keepsOne = telling.size() == 1 || (!telling.isEmpty() && !telling.get(0).isBoolean());
    for (int t = telling.size() - 1; t >= 0; t--) {
      boolean needed = telling.get(t).column.parent == null || (keepsOne && telling.size() == 1);
      if (!needed && isFree(t)) {
        drop(t);
      }
    }
    while (telling.size() > 1 && new HashSet<>(keys).size() > MAX_MODES) {
      dropInnermost();
    }
    Map<String, BitSet> modes = new LinkedHashMap<>();
    for (int row = 0; row < keys.size(); row++) {
      modes.computeIfAbsent(keys.get(row), key -> new BitSet()).set(row);
    }
    return modes.values().stream().map(this::describe).toList();
  }

  /** Whether every answer occurs, whatever the other traits say. */
  private boolean isFree(int trait) {
    Map<String, Integer> answers = new HashMap<>();
    for (String key : new HashSet<>(keys)) {
      if (key.charAt(trait) != OUT_OF_SCOPE) {
        answers.merge(without(key, trait), 1, Integer::sum);
      }
    }
    return answers.values().stream().allMatch(count -> count == telling.get(trait).answers.size());
  }

  /** Whole levels go at once, so that a list or a record stays in one piece. */
  private void dropInnermost() {
    var depths = telling.stream().mapToInt(trait -> trait.column.words.size()).summaryStatistics();
    if (depths.getMin() == depths.getMax()) {
      drop(telling.size() - 1);
      return;
    }
    for (int t = telling.size() - 1; t >= 0; t--) {
      if (telling.get(t).column.words.size() == depths.getMax()) {
        drop(t);
      }
    }
  }

  private void drop(int trait) {
    telling.remove(trait);
    keys = keys.stream().map(key -> without(key, trait)).toList();
  }

  private static String without(String key, int index) {
    return key.substring(0, index) + key.substring(index + 1);
  }

  private Mode describe(BitSet rows) {
    Map<Trait, String> said = new LinkedHashMap<>();
    for (Trait trait : telling) {
      trait.answersIn(rows).stream()
          .filter(answer -> !NEGATIVE.contains(answer))
          .forEach(answer -> said.put(trait, answer));
    }
    List<String> meaning = new ArrayList<>();
    said.forEach((trait, answer) -> meaning.add(trait.is(List.of(answer)).replace("`", "")));
    List<Column> varying = new ArrayList<>();
    collectVarying(root, rows.stream().mapToObj(states::get).toList(), varying);
    boolean explicit = said.size() == 1 && telling.get(0).column.parent == null;
    return new Mode(hint(said), explicit ? "" : String.join(", ", meaning), rows, varying);
  }

  /** Names it by what is true in it, leaving out what another of its answers implies. */
  private static String hint(Map<Trait, String> said) {
    List<Trait> naming = new ArrayList<>(said.keySet());
    for (int i = naming.size() - 1; i >= 0; i--) {
      Trait trait = naming.get(i);
      BitSet own = trait.rowsOf(Objects.requireNonNull(said.get(trait)));
      boolean implied =
          naming.stream()
              .filter(other -> !other.equals(trait))
              .map(other -> other.rowsOf(Objects.requireNonNull(said.get(other))))
              .anyMatch(rows -> rows.stream().allMatch(own::get));
      if (implied && trait.column.parent != null) {
        naming.remove(i);
      }
    }
    return naming.stream()
        .limit(MAX_WORDS)
        .map(trait -> word(trait, Objects.requireNonNull(said.get(trait))))
        .collect(Collectors.joining(" "));
  }

  private static String word(Trait trait, String answer) {
    String field = String.join(" ", trait.column.words).strip();
    if (!answer.equals(Trait.TRUE) && !answer.equals(Trait.PRESENT)) {
      Column parent = trait.column.parent;
      return parent != null && parent.type.raw() == Snapshot.class ? field + " " + answer : answer;
    }
    List<String> words = Words.in(field);
    boolean prefixed = words.size() > 1 && List.of("is", "has", "m").contains(words.get(0));
    return String.join(" ", words.subList(prefixed ? 1 : 0, words.size()));
  }

  /** A column stays whole, unless the mode already says something about its inside. */
  private void collectVarying(Column column, List<Object> members, List<Column> varying) {
    List<@Nullable Object> values = new ArrayList<>();
    members.forEach(state -> values.add(column.read(state)));
    if (!Column.exists(values.get(0)) || Column.distinct(values).size() == 1) {
      return;
    }
    boolean told = column.all().anyMatch(c -> telling.stream().anyMatch(t -> t.column.equals(c)));
    boolean opens =
        switch (column.build) {
          case PLAIN, COLLECTION -> false;
          case PRODUCT, CHOICE, OPTIONAL ->
              (told || column.parent == null || column.isCase()) && isOneCase(column, members);
        };
    if (opens) {
      column.children.forEach(child -> collectVarying(child, members, varying));
    } else {
      varying.add(column);
    }
  }

  private static boolean isOneCase(Column column, List<Object> members) {
    return column.children.stream()
        .allMatch(
            child ->
                members.stream().map(s -> Column.exists(child.read(s))).distinct().count() == 1);
  }
}
