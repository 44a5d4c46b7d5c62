package dev.statecheck.cli.internal.diff;

import dev.statecheck.checker.internal.tools.change.ChangeSummary;
import dev.statecheck.checker.internal.tools.change.FoldedChange;
import dev.statecheck.checker.internal.tools.table.Row;
import dev.statecheck.checker.internal.tools.table.RowChange;
import dev.statecheck.checker.internal.tools.table.TableDiff;
import dev.statecheck.checker.internal.tools.table.TableText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The two sides of a diff as one graph, of the features that changed. A node is a kind of state or,
 * in a feature that has only one kind, a state.
 */
final class ChangeGraph {
  /** What became of a node or an arrow. */
  enum ChangeKind {
    KEPT,
    ADDED,
    REMOVED,
    CHANGED
  }

  /** {@code state} is empty for where a feature starts. */
  record ChangeNode(String feature, String state) {}

  /** {@code effects} say what changed on it. Its {@code rank} is lower the more that matters. */
  record ChangeArrow(
      ChangeNode from,
      ChangeNode to,
      ChangeKind changeKind,
      List<String> inputs,
      List<String> effects,
      int rank) {
    /** Whether it is one of the changes that the comment lists. */
    boolean isRanked() {
      return rank != UNRANKED;
    }
  }

  private record TransitionKey(ChangeNode from, String input, ChangeNode to) {}

  /** Whether a node or transition is in the old table, the new one, or both. */
  private static final class Presence {
    final Set<String> effects = new LinkedHashSet<>();
    boolean before;
    boolean after;
    int rank = UNRANKED;

    boolean isInBoth() {
      return before && after;
    }

    ChangeKind changeKind() {
      return !before
          ? ChangeKind.ADDED
          : !after ? ChangeKind.REMOVED : rank != UNRANKED ? ChangeKind.CHANGED : ChangeKind.KEPT;
    }
  }

  private static final int UNRANKED = Integer.MAX_VALUE;

  private final Set<String> drawnByValue = new HashSet<>();
  private final Map<TransitionKey, Presence> transitions = new LinkedHashMap<>();
  private final Map<TransitionKey, Presence> byExactInput = new HashMap<>();
  private final Map<ChangeNode, Presence> nodes = new HashMap<>();

  ChangeGraph(ChangeSummary summary) {
    TableDiff diff = summary.aligned();
    Stream.concat(
            diff.kept().stream(),
            diff.changes().stream().flatMap(change -> Stream.of(change.before(), change.after())))
        .filter(Objects::nonNull)
        .collect(Collectors.groupingBy(Row::feature))
        .forEach(
            (feature, rows) -> {
              if (isOfOneKind(rows)) {
                drawnByValue.add(feature);
              }
            });
    diff.kept().forEach(row -> note(row, true, true));
    for (RowChange change : diff.changes()) {
      note(change.before(), true, false);
      note(change.after(), false, true);
    }
    for (int rank = 0; rank < summary.changes().size(); rank++) {
      FoldedChange folded = summary.changes().get(rank);
      for (RowChange member : folded.members()) {
        mark(member, folded.shown(), rank);
      }
    }
  }

  private static boolean isOfOneKind(List<Row> rows) {
    return rows.stream().noneMatch(Row::isSummary)
        && rows.stream()
                .filter(row -> row.moves() && !row.to().equals(Row.STOPPED))
                .map(row -> TableText.kind(row.to()))
                .distinct()
                .count()
            == 1;
  }

  private void note(@Nullable Row row, boolean before, boolean after) {
    if (row == null || !row.moves()) {
      return;
    }
    TransitionKey key = keyOf(row, false);
    for (Presence presence :
        List.of(
            transitions.computeIfAbsent(key, unused -> new Presence()),
            byExactInput.computeIfAbsent(keyOf(row, true), unused -> new Presence()),
            presenceOf(key.from),
            presenceOf(key.to))) {
      presence.before |= before;
      presence.after |= after;
    }
  }

  private TransitionKey keyOf(Row row, boolean exactInput) {
    String kind = TableText.kind(row.input());
    String input = exactInput || kind.equals(TableText.PLAIN_VALUE) ? row.input() : kind;
    return new TransitionKey(node(row.feature(), row.from()), input, node(row.feature(), row.to()));
  }

  /** An arrow that is still taken is never drawn as removed, nor is what it still does. */
  private void mark(RowChange change, RowChange shown, int rank) {
    Row before = change.before();
    Row after = change.after();
    if (before != null && after != null && keyOf(before, true).equals(keyOf(after, true))) {
      List<String> effects = new ArrayList<>(signed("− ", shown.lost()));
      effects.addAll(signed("+ ", shown.gained()));
      mark(after, rank, effects, effects);
      return;
    }
    if (before != null) {
      mark(before, rank, List.of("in fewer cases"), List.of());
    }
    if (after != null) {
      mark(
          after,
          rank,
          List.of("in more cases"),
          before == null ? signed("", shown.gained()) : List.of());
    }
  }

  private void mark(Row row, int rank, List<String> ifInBoth, List<String> otherwise) {
    Presence presence = transitions.get(keyOf(row, false));
    Presence exact = byExactInput.get(keyOf(row, true));
    if (!row.moves() || presence == null || exact == null) {
      return;
    }
    if (presence.isInBoth() && !exact.isInBoth() && !row.isSummary()) {
      // Other values of the input keep the arrow, so this value gets its own.
      presence = exact;
      transitions.put(keyOf(row, true), exact);
    }
    presence.rank = Math.min(presence.rank, rank);
    presence.effects.addAll(presence.isInBoth() ? ifInBoth : otherwise);
  }

  private static List<String> signed(String sign, List<String> notes) {
    return notes.stream().filter(note -> !Row.isCircumstance(note)).map(sign::concat).toList();
  }

  private ChangeNode node(String feature, String state) {
    return new ChangeNode(feature, drawnByValue.contains(feature) ? state : TableText.kind(state));
  }

  private Presence presenceOf(ChangeNode node) {
    return nodes.computeIfAbsent(node, key -> new Presence());
  }

  ChangeKind changeKind(ChangeNode node) {
    return presenceOf(node).changeKind();
  }

  /** Unchanged arrows between the same two nodes are merged. Arrows from a start come first. */
  List<ChangeArrow> arrows() {
    List<ChangeArrow> arrows = new ArrayList<>();
    Map<List<ChangeNode>, List<String>> kept = new LinkedHashMap<>();
    transitions.forEach(
        (key, presence) -> {
          ChangeKind kind = presence.changeKind();
          if (kind == ChangeKind.KEPT) {
            kept.computeIfAbsent(List.of(key.from, key.to), k -> new ArrayList<>()).add(key.input);
          } else {
            List<String> effects = List.copyOf(presence.effects);
            arrows.add(
                new ChangeArrow(
                    key.from, key.to, kind, List.of(key.input), effects, presence.rank));
          }
        });
    Set<String> changed = arrows.stream().map(a -> a.from.feature).collect(Collectors.toSet());
    kept.keySet().removeIf(ends -> !changed.contains(ends.get(0).feature));
    kept.forEach(
        (ends, inputs) ->
            arrows.add(
                new ChangeArrow(
                    ends.get(0), ends.get(1), ChangeKind.KEPT, inputs, List.of(), UNRANKED)));
    arrows.sort(
        Comparator.comparing((ChangeArrow arrow) -> arrow.from.feature)
            .thenComparing(arrow -> arrow.from.state));
    return arrows;
  }
}
