package dev.statecheck.checker.internal.tools.change;

import dev.statecheck.checker.internal.tools.table.Row;
import dev.statecheck.checker.internal.tools.table.RowChange;
import dev.statecheck.checker.internal.tools.table.TableDiff;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sorts the rows that differ into those to show, and those that a sentence accounts for. */
final class ChangeAnalysis {
  private final AlignedTables tables;
  private final TableDiff aligned;
  private final TableIndex before;
  private final TableIndex after;
  private final List<RowChange> shown = new ArrayList<>();

  // Only the rows from states that both tables have.
  private final TableIndex sharedBefore;
  private final TableIndex sharedAfter;

  /** Transitions in summaries whose digests may differ by no more than their wording. */
  private long uncertain;

  ChangeAnalysis(AlignedTables tables) {
    this.tables = tables;
    aligned = tables.diff();
    before = new TableIndex(tables.before.keySet());
    after = new TableIndex(tables.after.keySet());
    sharedBefore = shared(tables.before.keySet(), after);
    sharedAfter = shared(tables.after.keySet(), before);
    boolean reworded = !tables.renamings().isEmpty() || !tables.fieldChanges().isEmpty();
    List<RowChange> possibleEchoes = new ArrayList<>();
    for (RowChange change : aligned.changes()) {
      if (reworded && differsOnlyInDigest(change)) {
        uncertain += change.row().count();
      } else if (!followsFromReach(change)) {
        (change.isEcho() ? possibleEchoes : shown).add(change);
      }
    }

    shown.sort(Comparator.comparing(this::rank));
    Echoes known = new Echoes(shown);
    possibleEchoes.stream().filter(change -> !known.explains(change)).forEach(shown::add);
  }

  private static TableIndex shared(Set<Row> rows, TableIndex other) {
    return new TableIndex(
        rows.stream().filter(row -> !other.lacks(row.feature(), row.from())).toList());
  }

  /** Whether it is from a state that only one table has, and tells nothing more. */
  private boolean followsFromReach(RowChange change) {
    Row row = change.row();
    if (!isOfUnsharedState(change)) {
      return false;
    } else if (change.isEcho()) {
      return true;
    } else if (change.after() != null) {
      return before.hasLike(row) || sharedAfter.hasLike(row);
    }
    boolean inputIsGone = sharedBefore.takes(row) && !after.takes(row);
    return after.ofKind(row.feature(), row.from()).isEmpty()
        || inputIsGone
        || after.hasLike(row)
        || sharedBefore.hasLike(row);
  }

  private boolean isOfUnsharedState(RowChange change) {
    Row row = change.row();
    return change.type() != RowChange.Type.CHANGED
        && (change.after() == null ? after : before).lacks(row.feature(), row.from());
  }

  private static boolean differsOnlyInDigest(RowChange change) {
    Row old = change.before();
    Row now = change.after();
    return old != null
        && now != null
        && now.isSummary()
        && old.count() == now.count()
        && !change.redirects()
        && old.notes().equals(now.notes());
  }

  /** Lower is more important. */
  private int rank(RowChange change) {
    if (isOfUnsharedState(change)) {
      return change.after() == null ? 6 : 4;
    }
    return switch (change.type()) {
      case CHANGED -> ChangeFolding.movesElsewhere(change) ? 0 : onlyGoesFurther(change) ? 5 : 1;
      case REMOVED -> 2;
      case ADDED -> 3;
    };
  }

  /** As when a limit is raised: the sentence on what is newly reached says much the same. */
  private boolean onlyGoesFurther(RowChange change) {
    return change.lost().isEmpty()
        && change.gained().isEmpty()
        && before.lacks(change.row().feature(), change.row().to());
  }

  ChangeSummary summary(TableDiff exact) {
    TableIndex wholeAfter = withAllFields(tables.after);
    List<FoldedChange> changes =
        new ChangeFolding(tables, withAllFields(tables.before), wholeAfter).fold(shown);
    List<Sentence> facts =
        new ArrayList<>(ReachChanges.missingInputs(tables, before, after, wholeAfter));
    if (uncertain > 0) {
      facts.add(
          new Sentence()
              .say(
                  "The tables have only digests of "
                      + Text.count(uncertain, "transition")
                      + ", which differ. They cannot tell whether more than names and fields changed there."));
    }
    facts.addAll(ReachChanges.describe(before, after, "no longer reached"));
    facts.addAll(ReachChanges.describe(after, before, "newly reached"));
    facts.addAll(tables.fieldChanges());
    facts.addAll(tables.renamings());

    return new ChangeSummary(
        exact, aligned, changes, List.copyOf(facts), headline(), leading(changes));
  }

  private static TableIndex withAllFields(Map<Row, List<Row>> rows) {
    return new TableIndex(rows.values().stream().flatMap(List::stream).toList());
  }

  private String headline() {
    List<String> parts = new ArrayList<>();
    if (!shown.isEmpty()) {
      parts.add(new TableDiff(shown, List.of(), true).summary());
    }
    count(uncertain, "transition", " that may have changed", parts);
    count(ReachChanges.count(before, after), "state", " no longer reached", parts);
    count(ReachChanges.count(after, before), "state", " newly reached", parts);
    count(tables.fieldChanges().size(), "field", " changed", parts);
    count(tables.renamings().size(), "name", " changed", parts);
    return String.join(", ", parts);
  }

  private static void count(long number, String noun, String rest, List<String> parts) {
    if (number > 0) {
      parts.add(Text.count(number, noun) + rest);
    }
  }

  private List<RowChange> leading(List<FoldedChange> changes) {
    for (FoldedChange folded : changes) {
      List<RowChange> listed = new ArrayList<>();
      for (RowChange change : folded.members()) {
        if (change.after() != null && change.extent().isEmpty() && !change.row().isSection()) {
          tables
              .after
              .getOrDefault(change.after(), List.of())
              .forEach(row -> listed.add(new RowChange(change.before(), row)));
        }
      }
      if (!listed.isEmpty()) {
        return listed;
      }
    }
    return List.of();
  }
}
