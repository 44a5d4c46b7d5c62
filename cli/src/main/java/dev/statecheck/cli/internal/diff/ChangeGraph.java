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
  enum Fate {
    KEPT,
    ADDED,
    REMOVED,
    CHANGED
  }

  /** {@code state} is empty for where a feature starts. */
  record Node(String feature, String state) {}

  /** {@code inputs} are kinds, and {@code effects} those that came or went. */
  record Arrow(Node from, Node to, Fate fate, List<String> inputs, List<String> effects) {}

  private record Move(Node from, String input, Node to) {}

  private static final class Sides {
    final Set<String> effects = new LinkedHashSet<>();
    boolean before;
    boolean after;
    boolean changed;

    Fate fate() {
      return !before ? Fate.ADDED : !after ? Fate.REMOVED : changed ? Fate.CHANGED : Fate.KEPT;
    }
  }

  private final Set<String> byValue = new HashSet<>();
  private final Map<Move, Sides> moves = new LinkedHashMap<>();
  private final Map<Node, Sides> nodes = new HashMap<>();

  ChangeGraph(TableDiff diff) {
    Stream.concat(
            diff.kept().stream(),
            diff.changes().stream().flatMap(change -> Stream.of(change.before(), change.after())))
        .filter(Objects::nonNull)
        .collect(Collectors.groupingBy(Row::feature))
        .forEach(
            (feature, rows) -> {
              if (isOfOneKind(rows)) {
                byValue.add(feature);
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

  private Sides add(Row row, boolean before, boolean after) {
    if (!row.moves()) {
      return new Sides();
    }
    Node from = node(row.feature(), row.from());
    Node to = node(row.feature(), row.to());
    String kind = TableText.kind(row.input());
    String input = kind.equals(TableText.PLAIN_VALUE) ? row.input() : kind;
    Sides move = moves.computeIfAbsent(new Move(from, input, to), key -> new Sides());
    for (Sides sides : List.of(move, sidesOf(from), sidesOf(to))) {
      sides.before |= before;
      sides.after |= after;
    }
    return move;
  }

  private static void mark(Sides move, boolean shows, String sign, List<String> notes) {
    if (shows) {
      move.changed = true;
      notes.stream().filter(n -> !Row.isCircumstance(n)).forEach(n -> move.effects.add(sign + n));
    }
  }

  private Node node(String feature, String state) {
    return new Node(feature, byValue.contains(feature) ? state : TableText.kind(state));
  }

  private Sides sidesOf(Node node) {
    return nodes.computeIfAbsent(node, key -> new Sides());
  }

  Fate fate(Node node) {
    return sidesOf(node).fate();
  }

  /** Those between two nodes that were kept are merged into one. Starts come first. */
  List<Arrow> arrows() {
    Set<String> features = new HashSet<>();
    moves.forEach(
        (move, sides) -> {
          if (sides.fate() != Fate.KEPT) {
            features.add(move.from.feature);
          }
        });
    List<Arrow> arrows = new ArrayList<>();
    Map<List<Node>, List<String>> kept = new LinkedHashMap<>();
    moves.forEach(
        (move, sides) -> {
          if (sides.fate() != Fate.KEPT) {
            List<String> effects = List.copyOf(sides.effects);
            arrows.add(new Arrow(move.from, move.to, sides.fate(), List.of(move.input), effects));
          } else if (features.contains(move.from.feature)) {
            kept.computeIfAbsent(List.of(move.from, move.to), k -> new ArrayList<>())
                .add(move.input);
          }
        });
    kept.forEach(
        (ends, inputs) ->
            arrows.add(new Arrow(ends.get(0), ends.get(1), Fate.KEPT, inputs, List.of())));
    arrows.sort(
        Comparator.comparing((Arrow arrow) -> arrow.from.feature)
            .thenComparing(arrow -> arrow.from.state));
    return arrows;
  }
}
