package dev.statecheck.checker.internal.tools.change;

import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.RowChange;
import dev.statecheck.checker.internal.tools.table.TableDiff;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * How two tables differ, as a colleague would say it. Only {@link #exact} decides whether they do.
 *
 * @param exact every row that differs
 * @param aligned the rows that still differ, given the new names and without the fields that only
 *     one table has
 * @param changes what goes elsewhere or does something else, the most important first
 * @param facts what is no longer or newly reached, and which fields and names changed
 * @param headline such as "3 transitions changed, 1 renaming"
 * @param leading the first of {@code changes} that the new table lists, in that table's words
 */
public record ChangeSummary(
    TableDiff exact,
    TableDiff aligned,
    List<FoldedChange> changes,
    List<Sentence> facts,
    String headline,
    List<RowChange> leading) {

  public static ChangeSummary between(BehaviourTable before, BehaviourTable after) {
    TableDiff exact = TableDiff.between(before, after);
    if (exact.changes().isEmpty()) {
      List<Sentence> facts =
          exact.isEmpty() ? List.of() : List.of(new Sentence().say(TableDiff.REORDERED));
      return new ChangeSummary(exact, exact, List.of(), facts, exact.summary(), List.of());
    }
    return new ChangeAnalysis(new AlignedTables(before, after)).summary(exact);
  }

  /** For a spec that is new. */
  public static ChangeSummary allAdded(BehaviourTable table) {
    TableDiff all = TableDiff.allAdded(table);
    List<FoldedChange> each =
        all.changes().stream()
            .map(
                change ->
                    new FoldedChange(change, List.of(change.row().from()), "", List.of(change)))
            .toList();
    return new ChangeSummary(all, all, each, List.of(), all.summary(), List.of());
  }

  public boolean isEmpty() {
    return exact.isEmpty();
  }

  /** As text, with at most {@code limit} changes and as many facts. */
  public List<String> lines(int limit) {
    List<String> lines = new ArrayList<>();
    changes.stream().limit(limit).forEach(change -> lines.addAll(change.lines()));
    if (changes.size() > limit) {
      lines.add("… and " + Text.count(changes.size() - limit, "more change"));
    }
    facts.stream().limit(limit).forEach(fact -> lines.add(fact.toString()));
    if (facts.size() > limit) {
      lines.add("… and " + Text.count(facts.size() - limit, "more fact"));
    }
    return lines;
  }
}
