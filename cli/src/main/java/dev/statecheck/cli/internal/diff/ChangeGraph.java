package dev.statecheck.cli.internal.diff;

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

  /** {@code inputs} are kinds, and {@code effects} those that were added or removed. */
  record ChangeArrow(
      ChangeNode from,
      ChangeNode to,
      ChangeKind changeKind,
      List<String> inputs,
      List<String> effects) {}

  private record TransitionKey(ChangeNode from, String input, ChangeNode to) {}

  /** Whether a node or transition is in the old table, the new one, or both. */
  private static final class Presence {
    final Set<String> effects = new LinkedHashSet<>();
    boolean before;
    boolean after;
    boolean changed;

    ChangeKind changeKind() {
      return !before
          ? ChangeKind.ADDED
          : !after ? ChangeKind.REMOVED : changed ? ChangeKind.CHANGED : ChangeKind.KEPT;
    }
  }

  private final Set<String> drawnByValue = new HashSet<>();
  private final Map<TransitionKey, Presence> transitions = new LinkedHashMap<>();
  private final Map<ChangeNode, Presence> nodes = new HashMap<>();

  ChangeGraph(TableDiff diff) {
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
    diff.kept().forEach(row -> add(row, true, true));
    boolean echoesOnly = diff.changes().stream().allMatch(RowChange::isEcho);
    for (RowChange change : diff.changes()) {
      boolean shows = echoesOnly || !change.isEcho();
      if (change.before() != null) {
        mark(add(change.before(), true, false), shows, "− ", change.lost());
      }
      if (change.after() != null) {
        mark(add(change.after(), false, true), shows, "+ ", change.gained());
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

  private Presence add(Row row, boolean before, boolean after) {
    if (!row.moves()) {
      return new Presence();
    }
    ChangeNode from = node(row.feature(), row.from());
    ChangeNode to = node(row.feature(), row.to());
    String kind = TableText.kind(row.input());
    String input = kind.equals(TableText.PLAIN_VALUE) ? row.input() : kind;
    Presence transition =
        transitions.computeIfAbsent(new TransitionKey(from, input, to), key -> new Presence());
    for (Presence presence : List.of(transition, presenceOf(from), presenceOf(to))) {
      presence.before |= before;
      presence.after |= after;
    }
    return transition;
  }

  private static void mark(Presence transition, boolean shows, String sign, List<String> notes) {
    if (shows) {
      transition.changed = true;
      notes.stream()
          .filter(n -> !Row.isCircumstance(n))
          .forEach(n -> transition.effects.add(sign + n));
    }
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
            arrows.add(new ChangeArrow(key.from, key.to, kind, List.of(key.input), effects));
          }
        });
    Set<String> changed = arrows.stream().map(a -> a.from.feature).collect(Collectors.toSet());
    kept.keySet().removeIf(ends -> !changed.contains(ends.get(0).feature));
    kept.forEach(
        (ends, inputs) ->
            arrows.add(
                new ChangeArrow(ends.get(0), ends.get(1), ChangeKind.KEPT, inputs, List.of())));
    arrows.sort(
        Comparator.comparing((ChangeArrow arrow) -> arrow.from.feature)
            .thenComparing(arrow -> arrow.from.state));
    return arrows;
  }
}
