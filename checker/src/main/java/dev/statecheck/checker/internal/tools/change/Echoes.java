package dev.statecheck.checker.internal.tools.change;

import dev.statecheck.checker.internal.tools.table.Row;
import dev.statecheck.checker.internal.tools.table.RowChange;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tells which changes only repeat what the others say about calls and timers. */
final class Echoes {
  private static final String CANCELS = "cancels ";

  /** The notes that came or went in the other changes, without their arguments. */
  private final Set<String> changed = new HashSet<>();

  private final boolean anyOther;

  Echoes(List<RowChange> others) {
    anyOther = !others.isEmpty();
    others.stream().flatMap(Echoes::notes).map(Echoes::subject).forEach(changed::add);
  }

  /** What a row does, without what depends on the calls and timers that are under way. */
  static List<String> ownEffects(Row row) {
    return row.notes().stream()
        .filter(note -> !Row.isCircumstance(note) && !note.startsWith(CANCELS))
        .toList();
  }

  /** For a change that {@link RowChange#isEcho} may be one. */
  boolean explains(RowChange change) {
    if (change.row().to().equals(Row.NO_ACTION)
        && change.row().notes().isEmpty()
        && change.lost().isEmpty()) {
      return anyOther;
    }
    return anyOther
        && outcomes(change.lost()).equals(outcomes(change.gained()))
        && notes(change).map(Echoes::subject).allMatch(changed::contains);
  }

  private static Stream<String> notes(RowChange change) {
    return Stream.concat(change.lost().stream(), change.gained().stream());
  }

  /** The same for a call and its answer, and for the start and the end of a timer. */
  private static String subject(String note) {
    return note.replaceFirst("^(calls|from|starts|cancels) ", "").replaceFirst("\\(.*", "");
  }

  /** An input that now answers a failure instead of a success is news. */
  private static List<String> outcomes(List<String> notes) {
    return notes.stream()
        .filter(note -> note.startsWith("from "))
        .map(note -> note.replaceFirst("^.*?(, which |$)", ""))
        .toList();
  }
}
