package dev.statecheck.cli.internal.diff;

import dev.statecheck.checker.internal.tools.change.FoldedChange;
import dev.statecheck.checker.internal.tools.table.Row;
import dev.statecheck.checker.internal.tools.table.RowChange;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.Excerpt;
import dev.statecheck.cli.internal.command.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Changes as a Markdown table. */
final class ChangeTable {
  private static final int MAX_VALUE = 120;
  private static final int MAX_NOTES = 8;
  private static final String HEAD =
      "| Change | In state | On input | Goes to | Effects |\n|---|---|---|---|---|\n";

  private ChangeTable() {}

  /** The first {@code most} of the folded changes. */
  static String folded(List<FoldedChange> changes, int most) {
    List<String> lines =
        changes.stream()
            .limit(most)
            .map(one -> line(one.shown(), one.states(), one.remark()))
            .toList();
    return table(lines)
        + (changes.size() <= most
            ? ""
            : "And "
                + Text.count(changes.size() - most, "more change")
                + ", among the rows below.\n\n");
  }

  /** The first {@code most} rows, as the tables have them. */
  static String exact(List<RowChange> changes, int most) {
    List<String> lines =
        changes.stream().limit(most).map(one -> line(one, List.of(one.row().from()), "")).toList();
    return table(lines)
        + (changes.size() <= most
            ? ""
            : "To fit, this leaves out "
                + Text.count(changes.size() - most, "change")
                + ". The diff of the approved table has them all.\n\n");
  }

  private static String table(List<String> lines) {
    return lines.isEmpty() ? "" : HEAD + String.join("", lines) + "\n";
  }

  private static String line(RowChange change, List<String> states, String remark) {
    Row row = change.row();
    if (row.isSection()) {
      return "| "
          + change.type().name().toLowerCase(Locale.ROOT)
          + " | "
          + code(row.headline())
          + " |  |  | "
          + effects(change)
          + " |\n";
    }
    String feature = row.feature().isEmpty() ? "" : code(row.feature()) + ": ";
    String target = code(row.to(), row.from());
    if (change.before() != null && change.redirects()) {
      String old = change.before().to();
      target = code(row.to(), old) + "<br>was " + code(old, row.to());
    }
    List<String> where =
        Excerpt.few(
            states.stream().map(state -> code(state, row.to())).toList(),
            MAX_NOTES,
            more -> "and " + more + " more");
    List<String> cells =
        List.of(
            change.type().name().toLowerCase(Locale.ROOT),
            feature
                + (row.isStart() ? "at the start" : String.join("<br>", where))
                + (remark.isEmpty() ? "" : "<br>" + remark),
            row.isStart() ? "" : input(change),
            target,
            effects(change));
    return "| " + String.join(" | ", cells) + " |\n";
  }

  /** With its unchanged "when" and "from" lines, which tell rows of one state and input apart. */
  private static String input(RowChange change) {
    List<String> lines = new ArrayList<>(List.of(code(change.row().input())));
    boolean changed = change.type() == RowChange.Type.CHANGED;
    change.row().notes().stream()
        .filter(note -> Row.isCircumstance(note) && !(changed && change.gained().contains(note)))
        .limit(MAX_NOTES)
        .forEach(note -> lines.add(code(note)));
    return String.join("<br>", lines);
  }

  private static String effects(RowChange change) {
    List<String> lines = new ArrayList<>();
    if (!change.extent().isEmpty()) {
      lines.add(change.extent());
    }
    if (change.type() == RowChange.Type.CHANGED) {
      list("− ", change.lost(), change.gained(), lines);
      list("+ ", change.gained(), change.lost(), lines);
    } else {
      List<String> effects =
          change.row().notes().stream().filter(n -> !Row.isCircumstance(n)).toList();
      list("", effects, List.of(), lines);
    }
    return String.join("<br>", lines);
  }

  private static void list(String sign, List<String> notes, List<String> others, List<String> to) {
    for (int i = 0; i < Math.min(MAX_NOTES, notes.size()); i++) {
      to.add(sign + code(notes.get(i), (i < others.size() ? others : notes).get(i)));
    }
    if (notes.size() > MAX_NOTES) {
      to.add(sign + (notes.size() - MAX_NOTES) + " more");
    }
  }

  private static String code(String text) {
    return code(text, text);
  }

  private static String code(String text, String other) {
    return Markdown.code(Excerpt.aroundDifference(text, other, MAX_VALUE));
  }
}
