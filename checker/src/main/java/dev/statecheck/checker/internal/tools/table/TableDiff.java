package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;

/**
 * How two tables differ.
 *
 * @param changes sorted by their rows, echoes last
 * @param kept the rows that are in both
 * @param sameFingerprint whether the same steps can follow each other
 */
public record TableDiff(List<RowChange> changes, List<Row> kept, boolean sameFingerprint) {
  /** What to say when the fingerprints differ, though no row does. */
  public static final String REORDERED =
      "Each transition is as it was, but not which can follow which: a reply or timer can arrive at other times, features act in another order, or a bound moved.";

  public static TableDiff between(BehaviourTable before, BehaviourTable after) {
    boolean sameFingerprint = before.fingerprint() == after.fingerprint();
    if (isSame(before.rows(), after.rows())) {
      return new TableDiff(List.of(), after.rows(), sameFingerprint);
    }
    Map<String, List<Row>> older = by(Row::group, before.rows());
    Map<String, List<Row>> newer = by(Row::group, after.rows());
    Set<Row> was = new TreeSet<>();
    Set<Row> now = new TreeSet<>();
    for (String group : keys(older, newer)) {
      List<Row> a = older.getOrDefault(group, List.of());
      List<Row> b = newer.getOrDefault(group, List.of());
      was.addAll(asCoarseAs(a, b));
      now.addAll(asCoarseAs(b, a));
    }
    List<Row> kept = now.stream().filter(was::contains).toList();
    kept.forEach(was::remove);
    kept.forEach(now::remove);
    return new TableDiff(pair(List.copyOf(was), List.copyOf(now)), kept, sameFingerprint);
  }

  /** Every row against nothing, for a spec that is new. */
  public static TableDiff allAdded(BehaviourTable table) {
    List<RowChange> changes =
        table.rows().stream()
            .filter(row -> !row.isSection())
            .map(row -> new RowChange(null, row))
            .toList();
    return new TableDiff(changes, List.of(), false);
  }

  /** A record's own equals would cost a cold JVM more than all the rest. */
  private static boolean isSame(List<Row> a, List<Row> b) {
    boolean same = a.size() == b.size();
    for (int i = 0; same && i < a.size(); i++) {
      same = a.get(i).compareTo(b.get(i)) == 0;
    }
    return same;
  }

  /** The rows of one group, summarised as far as either table has summarised that group. */
  private static List<Row> asCoarseAs(List<Row> own, List<Row> other) {
    List<Row> both = new ArrayList<>(own);
    both.addAll(other);
    if (both.stream().noneMatch(Row::isSummary)) {
      return own;
    }
    boolean whole = both.stream().anyMatch(r -> r.isSummary() && r.input().endsWith(TableText.ANY));
    return by(row -> whole ? "" : row.input(), own).values().stream()
        .map(rows -> rows.stream().reduce(Row::plus).orElseThrow())
        .toList();
  }

  /** A row that went and one that came are one change if they take the same input in one state. */
  private static List<RowChange> pair(List<Row> gone, List<Row> come) {
    Function<Row, String> key = row -> String.join("\n", row.feature(), row.from(), row.input());
    Map<String, List<Row>> older = by(key, gone);
    Map<String, List<Row>> newer = by(key, come);
    List<RowChange> changes = new ArrayList<>();
    for (String input : keys(older, newer)) {
      List<Row> a = older.getOrDefault(input, new ArrayList<>());
      List<Row> b = newer.getOrDefault(input, new ArrayList<>());
      match(a, b, (x, y) -> x.to().equals(y.to()) && cause(x).equals(cause(y)), changes);
      match(a, b, (x, y) -> x.to().equals(y.to()), changes);
      match(a, b, (x, y) -> cause(x).equals(cause(y)), changes);
      match(a, b, (x, y) -> true, changes);
      a.forEach(row -> changes.add(new RowChange(row, null)));
      b.forEach(row -> changes.add(new RowChange(null, row)));
    }
    changes.sort(Comparator.comparing(RowChange::isEcho).thenComparing(RowChange::row));
    return List.copyOf(changes);
  }

  private static List<String> cause(Row row) {
    return row.notes().stream().filter(Row::isCircumstance).toList();
  }

  private static void match(
      List<Row> gone, List<Row> come, BiPredicate<Row, Row> alike, List<RowChange> changes) {
    for (Row before : List.copyOf(gone)) {
      Row after = come.stream().filter(row -> alike.test(before, row)).findFirst().orElse(null);
      if (after != null) {
        changes.add(new RowChange(before, after));
        gone.remove(before);
        come.remove(after);
      }
    }
  }

  private static Map<String, List<Row>> by(Function<Row, String> key, List<Row> rows) {
    Map<String, List<Row>> groups = new TreeMap<>();
    rows.forEach(row -> groups.computeIfAbsent(key.apply(row), k -> new ArrayList<>()).add(row));
    return groups;
  }

  private static Set<String> keys(Map<String, ?> a, Map<String, ?> b) {
    Set<String> keys = new HashSet<>(a.keySet());
    keys.addAll(b.keySet());
    return keys;
  }

  public boolean isEmpty() {
    return changes.isEmpty() && sameFingerprint;
  }

  /** Such as "2 transitions added, 1 changed". */
  public String summary() {
    List<String> parts = new ArrayList<>();
    boolean groups = changes.stream().anyMatch(change -> !change.extent().isEmpty());
    for (RowChange.Type type : RowChange.Type.values()) {
      long count =
          changes.stream()
              .filter(change -> change.type() == type && !change.row().isSection())
              .count();
      if (count > 0) {
        String what =
            groups
                ? Text.count(count, "group") + " of transitions"
                : Text.count(count, "transition");
        parts.add(
            (parts.isEmpty() ? what : Text.number(count))
                + " "
                + type.name().toLowerCase(Locale.ROOT));
      }
    }
    changes.stream()
        .map(RowChange::row)
        .filter(Row::isSection)
        .map(row -> row.input().isEmpty() ? "the header changed" : "a section changed")
        .distinct()
        .forEach(parts::add);
    if (parts.isEmpty()) {
      return sameFingerprint ? "no change" : "the same transitions, in other sequences";
    }
    return String.join(", ", parts);
  }

  /** The first {@code limit} changes, as text. */
  public List<String> lines(int limit) {
    List<String> lines = new ArrayList<>();
    changes.stream().limit(limit).forEach(change -> lines.addAll(change.lines()));
    if (changes.size() > limit) {
      lines.add("… and " + Text.count(changes.size() - limit, "more change"));
    } else if (changes.isEmpty() && !sameFingerprint) {
      lines.add(REORDERED);
    }
    return lines;
  }
}
