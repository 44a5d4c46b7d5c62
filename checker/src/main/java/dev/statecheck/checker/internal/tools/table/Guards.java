package dev.statecheck.checker.internal.tools.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The rows of features that read others. Where one state and input can end in several ways, each
 * row says with which states of those others it occurs.
 */
final class Guards {
  static final String WHEN = "when ";

  private static final int MAX_CASES = 4;

  private final Map<List<String>, Map<Row, TreeSet<String>>> choices = new HashMap<>();

  void add(Row row, String peers) {
    choices
        .computeIfAbsent(List.of(row.feature(), row.from(), row.input()), key -> new TreeMap<>())
        .computeIfAbsent(row, key -> new TreeSet<>())
        .add(peers);
  }

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Map<Row, TreeSet<String>> outcomes : choices.values()) {
      Set<String> all = new HashSet<>();
      outcomes.values().forEach(all::addAll);
      boolean decides = outcomes.keySet().stream().map(Guards::decision).distinct().count() > 1;
      outcomes.forEach(
          (row, cases) -> rows.add(decides && !cases.equals(all) ? guarded(row, cases) : row));
    }
    return rows;
  }

  /** What the handler chose, without what depends on the calls and timers that are under way. */
  private static List<String> decision(Row row) {
    List<String> decision = new ArrayList<>(List.of(row.to()));
    for (String note : row.notes()) {
      if (note.startsWith("returns ") || note.startsWith("sends ")) {
        decision.add(note);
      }
    }
    return decision;
  }

  private static Row guarded(Row row, Set<String> cases) {
    List<String> notes = new ArrayList<>();
    for (String peers : cases) {
      if (notes.size() == MAX_CASES - 1 && cases.size() > MAX_CASES) {
        String digest = Digest.hex(Digest.of(String.join("\n", cases)));
        notes.add(
            WHEN + "one of " + (cases.size() - notes.size()) + " more cases holds, " + digest);
        break;
      }
      notes.add(WHEN + (peers.isEmpty() ? "it reads nothing" : peers));
    }
    notes.addAll(row.notes());
    return Row.listed(row.feature(), row.from(), row.input(), row.to(), notes);
  }
}
