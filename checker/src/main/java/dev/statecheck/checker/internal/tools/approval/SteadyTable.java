package dev.statecheck.checker.internal.tools.approval;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.ExactText;
import dev.statecheck.checker.internal.tools.table.Row;
import dev.statecheck.checker.internal.tools.table.TableDiff;
import dev.statecheck.checker.internal.tools.table.TableException;
import dev.statecheck.checker.internal.tools.table.TableText;
import dev.statecheck.checker.internal.tools.table.Variations;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;

/**
 * A table that later runs will match. The checker lets delays and the fields of beans vary, so a
 * spec with either is explored again to see whether they do.
 *
 * @param notes what the table does not see
 */
record SteadyTable(BehaviourTable table, List<String> notes) {
  /** A coin toss agrees with itself half the time, so a quick search is repeated often. */
  private static final int MAX_REPEATS = 16;

  private static final Duration FOR_REPEATS = Duration.ofSeconds(2);

  /**
   * Leaves out the fields that vary.
   *
   * @throws TableException if anything else does
   */
  static SteadyTable of(Exploration exploration, StateGraph graph) {
    ExactText wording = new ExactText(graph.spec(), List.of());
    BehaviourTable table = BehaviourTable.of(graph, wording);
    boolean hasBeans = wording.variations().arePossible();
    if (hasBeans) {
      wording = new ExactText(graph.spec(), varying(exploration, wording.variations()));
      table = BehaviourTable.of(graph, wording);
    }
    if (hasBeans || table.rows().stream().anyMatch(Row::startsTimer)) {
      requireSameAgain(exploration, table);
    }
    List<String> notes = new ArrayList<>();
    Variations.in(table)
        .forEach(what -> notes.add("the table leaves out what differs from run to run: " + what));
    wording.unread().forEach(what -> notes.add("the table has only the type of " + what));
    return new SteadyTable(table, List.copyOf(notes));
  }

  private static Set<String> varying(Exploration exploration, Variations first) {
    Set<String> found = new TreeSet<>();
    Instant began = Instant.now();
    Instant until =
        began.plus(
            Collections.min(List.of(FOR_REPEATS, exploration.deadline().left().dividedBy(4))));
    boolean last = false;
    for (int repeat = 1; !last; repeat++) {
      last = repeat == MAX_REPEATS || Instant.now().isAfter(until);
      // A time may be kept in whole seconds.
      while (last && Instant.now().getEpochSecond() == began.getEpochSecond()) {
        LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
      }
      ExactText wording = new ExactText(exploration.spec(), List.of());
      wordAgain(exploration, wording);
      found.addAll(first.against(wording.variations()));
    }
    return found;
  }

  private static void requireSameAgain(Exploration exploration, BehaviourTable table) {
    TableDiff drift =
        TableDiff.between(
            table, wordAgain(exploration, new ExactText(exploration.spec(), Variations.in(table))));
    if (!drift.isEmpty()) {
      throw new TableException(
          "'%s' cannot be approved, as two runs of it differ. If a delay or a value is random or depends on the time, get it from the environment.\n%s"
              .formatted(table.spec(), String.join("\n", drift.lines(1))));
    }
  }

  private static BehaviourTable wordAgain(Exploration exploration, ExactText wording) {
    StateGraph again =
        exploration
            .searchAgain(Modelling.CURRENT)
            .orElseThrow(
                () ->
                    new TableException(
                        "'%s' cannot be approved: it must be explored again to see that it does the same, and that met a limit. Raise the limits."
                            .formatted(TableText.name(exploration.spec().name()))));
    return BehaviourTable.of(again, wording);
  }
}
