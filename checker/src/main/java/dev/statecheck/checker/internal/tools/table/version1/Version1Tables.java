package dev.statecheck.checker.internal.tools.table.version1;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.Wording;
import java.util.Optional;
import java.util.OptionalLong;

/** Today's behaviour as version 1 of the format had it, to compare with tables of that version. */
public final class Version1Tables {
  public static final String NOTE =
      "its table is of version 1, which misses changes to beans, dates, order, subscriptions and clean-ups; `statecheck approve` upgrades it";

  public static final Wording WORDING = new Version1Text();

  /**
   * A larger graph is not searched again for a digest alone, nor one that was too large to vary
   * every field. At worst a diff of two files then shows wording.
   */
  private static final int MAX_SEARCHED_AGAIN = 20_000;

  private Version1Tables() {}

  /** The graph of the search that wrote such tables; empty unless it is explored whole. */
  public static Optional<StateGraph> graph(Exploration exploration) {
    return exploration.graph(Modelling.TABLE_VERSION_1);
  }

  /** {@code table}, with what lets {@link #areSame} compare its file with one of version 1. */
  public static BehaviourTable addDigest(BehaviourTable table, Exploration exploration) {
    StateGraph today = exploration.graph().orElseThrow();
    StateGraph graph =
        today.size() > MAX_SEARCHED_AGAIN || today.semantics().domains().learnt().reads.narrows()
            ? today
            : graph(exploration).orElse(today);
    long digest = (table.version() == 1 ? table : BehaviourTable.of(graph, WORDING)).digest();
    return digest == table.digest() ? table : table.withVersion1(OptionalLong.of(digest));
  }

  /** Whether two tables of different versions agree in all that version 1 records. */
  public static boolean areSame(BehaviourTable one, BehaviourTable other) {
    return one.version() != other.version()
        && one.asVersion1().orElse(one.digest()) == other.asVersion1().orElse(other.digest());
  }
}
