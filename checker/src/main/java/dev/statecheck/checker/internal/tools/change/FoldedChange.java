package dev.statecheck.checker.internal.tools.change;

import dev.statecheck.checker.internal.tools.table.Row;
import dev.statecheck.checker.internal.tools.table.RowChange;
import java.util.ArrayList;
import java.util.List;

/**
 * Changes that differ only in data, as one.
 *
 * @param shown what they share, with "…" for what varies; or one of them, if that hides the change
 * @param states where they happen; the first is that of {@code shown}
 * @param remark what {@code shown} does not tell of their number; never the user's text
 * @param members in the words that both tables share
 */
public record FoldedChange(
    RowChange shown, List<String> states, String remark, List<RowChange> members) {
  /** A headline, then indented details. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(shown.lines());
    if (shown.type() == RowChange.Type.CHANGED) {
      lines.addAll(
          1,
          shown.row().notes().stream()
              .filter(note -> Row.isCircumstance(note) && !shown.gained().contains(note))
              .map("    "::concat)
              .toList());
    }
    if (states.size() > 1) {
      lines.add(
          new Sentence()
              .say("    the same in ")
              .list(states.subList(1, states.size()), "and")
              .toString());
    }
    if (!remark.isEmpty()) {
      lines.add("    " + remark);
    }
    return lines;
  }
}
