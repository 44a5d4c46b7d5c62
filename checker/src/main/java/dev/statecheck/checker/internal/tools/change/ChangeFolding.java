package dev.statecheck.checker.internal.tools.change;

import dev.statecheck.checker.internal.tools.table.Row;
import dev.statecheck.checker.internal.tools.table.RowChange;
import dev.statecheck.checker.internal.tools.table.TableText;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes one change of those that differ only in data, or only in the kind of state they are in. */
final class ChangeFolding {
  private final AlignedTables tables;

  // With all their fields.
  private final TableIndex before;
  private final TableIndex after;

  ChangeFolding(AlignedTables tables, TableIndex before, TableIndex after) {
    this.tables = tables;
    this.before = before;
    this.after = after;
  }

  /** In the order of each one's first member. */
  List<FoldedChange> fold(List<RowChange> changes) {
    Map<Object, List<RowChange>> groups = new LinkedHashMap<>();
    changes.forEach(
        change -> groups.computeIfAbsent(key(change), key -> new ArrayList<>()).add(change));
    Map<Object, FoldedChange> folded = new LinkedHashMap<>();
    for (List<RowChange> group : groups.values()) {
      FoldedChange one = foldData(group);
      RowChange shown = one.shown();
      boolean alone =
          !one.remark().isEmpty()
              || !shown.extent().isEmpty()
              || shown.row().isStart()
              || shown.row().isSection();
      folded.merge(
          alone
              ? one
              : List.of(shown.type(), withoutState(shown.before()), withoutState(shown.after())),
          one,
          ChangeFolding::join);
    }
    return List.copyOf(folded.values());
  }

  private static List<Object> withoutState(@Nullable Row row) {
    return row == null ? List.of() : List.of(row.feature(), row.input(), row.to(), row.notes());
  }

  private static FoldedChange join(FoldedChange a, FoldedChange b) {
    return new FoldedChange(
        a.shown(),
        Stream.concat(a.states().stream(), b.states().stream()).distinct().toList(),
        "",
        Stream.concat(a.members().stream(), b.members().stream()).toList());
  }

  private Object key(RowChange change) {
    Row row = change.row();
    if (row.isSection() || !change.extent().isEmpty()) {
      return change;
    }
    RowChange trimmed = trimmed(change);
    List<Object> key =
        new ArrayList<>(
            List.of(
                row.feature(),
                TableText.kind(row.from()),
                TableText.kind(row.input()),
                change.type()));
    for (Row side : sides(trimmed)) {
      key.add(TableText.kind(side.to()));
      key.add(side.notes().stream().map(TableText::outline).toList());
    }
    if (change.before() != null && !movesElsewhere(change)) {
      Map<String, String> old = Term.of(change.before().to()).leaves();
      Term.of(row.to()).leaves().forEach((path, value) -> key.add(value.equals(old.get(path))));
    }
    return key;
  }

  /** Whether it leads to another kind of state than it did. */
  static boolean movesElsewhere(RowChange change) {
    return change.before() != null
        && !TableText.kind(change.before().to()).equals(TableText.kind(change.row().to()));
  }

  private static List<Row> sides(RowChange change) {
    return Stream.of(change.before(), change.after()).filter(Objects::nonNull).toList();
  }

  /** With only the notes that changed, and those that tell it from rows of its state and input. */
  private RowChange trimmed(RowChange change) {
    return new RowChange(
        trimmed(change.before(), change.lost(), change),
        trimmed(change.after(), change.gained(), change));
  }

  private @Nullable Row trimmed(@Nullable Row row, List<String> own, RowChange change) {
    if (row == null || row.isSection() || !change.extent().isEmpty()) {
      return row;
    }
    boolean several = before.alternatives(row).size() > 1 || after.alternatives(row).size() > 1;
    boolean changed = change.type() == RowChange.Type.CHANGED;
    List<String> left = new ArrayList<>(changed || several ? own : Echoes.ownEffects(row));
    List<String> notes = new ArrayList<>();
    for (String note : row.notes()) {
      if (left.remove(note) || (several && Row.isCircumstance(note))) {
        notes.add(note);
      }
    }
    return Row.listed(row.feature(), row.from(), row.input(), row.to(), notes);
  }

  private FoldedChange foldData(List<RowChange> group) {
    RowChange first = group.get(0);
    Row row = first.row();
    if (row.isSection() || !first.extent().isEmpty()) {
      return new FoldedChange(first, List.of(row.from()), "", group);
    }
    Map<Row, List<Row>> sources = first.after() == null ? tables.before : tables.after;
    List<Row> rows =
        group.stream()
            .flatMap(change -> sources.getOrDefault(change.row(), List.of(change.row())).stream())
            .toList();
    Set<String> states = rows.stream().map(Row::from).collect(Collectors.toSet());
    Set<List<String>> cases =
        rows.stream().map(one -> List.of(one.from(), one.input())).collect(Collectors.toSet());
    Map<String, List<Row>> peers =
        (first.after() == null ? before : after).ofKind(row.feature(), row.from());
    List<Row> peerRows =
        peers.values().stream()
            .flatMap(List::stream)
            .filter(peer -> TableText.kind(peer.input()).equals(TableText.kind(row.input())))
            .toList();
    Set<String> known = new HashSet<>(peers.keySet());
    if (first.before() != null) {
      // What it was must be true of the states that are no longer reached, too.
      known.addAll(before.ofKind(row.feature(), row.from()).keySet());
    }
    ValuePattern state = new ValuePattern(states, known);
    ValuePattern input =
        new ValuePattern(
            rows.stream().map(Row::input).toList(),
            peerRows.stream().map(Row::input).distinct().toList());

    List<RowChange> trimmed = group.stream().map(this::trimmed).toList();
    RowChange shown =
        new RowChange(
            common(trimmed, RowChange::before, state, input),
            common(trimmed, RowChange::after, state, input));
    RowChange example = trimmed.get(0);
    if (shown.redirects() != example.redirects()
        || shown.lost().size() != example.lost().size()
        || shown.gained().size() != example.gained().size()) {
      return new FoldedChange(
          example,
          List.of(row.from()),
          "and " + Text.number(group.size() - 1) + " more like it, with other data",
          group);
    }
    boolean partly =
        peers.keySet().stream().anyMatch(peer -> !states.contains(peer) && state.covers(peer))
            || peerRows.stream()
                .anyMatch(
                    peer ->
                        !cases.contains(List.of(peer.from(), peer.input()))
                            && state.covers(peer.from())
                            && input.covers(peer.input()));
    return new FoldedChange(
        shown,
        List.of(state.toString()),
        partly ? "only in " + Text.number(cases.size()) + " of these cases" : "",
        group);
  }

  private static @Nullable Row common(
      List<RowChange> group,
      Function<RowChange, @Nullable Row> side,
      ValuePattern state,
      ValuePattern input) {
    List<Row> rows = group.stream().map(side).filter(Objects::nonNull).toList();
    if (rows.isEmpty()) {
      return null;
    }
    List<String> notes =
        IntStream.range(0, rows.get(0).notes().size())
            .mapToObj(i -> Term.common(rows.stream().map(row -> row.notes().get(i)).toList()))
            .toList();
    return Row.listed(
        rows.get(0).feature(),
        state.toString(),
        input.toString(),
        Term.common(rows.stream().map(Row::to).toList()),
        notes);
  }
}
