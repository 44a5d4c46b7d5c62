package dev.statecheck.checker.internal.search.learning;

import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.value.ReadFields;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueListener;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueUse;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Hears, during the real search, what the short ones before it cannot know. Thread-safe. */
final class SearchListener implements ValueListener {
  /**
   * A comparison's operands are sorted into this many groups, since the first may come from no
   * input.
   */
  private static final int GROUPS = 4;

  private final ReadFields reads;
  private final @Nullable BitSet known;

  /** The first node for each group of each comparison that is not known. */
  private final Map<Integer, Integer> nodes = new ConcurrentHashMap<>();

  private volatile boolean inspectedFailure;

  /**
   * {@code known} are the numbers of the comparisons that have been studied; null to hear of none.
   */
  SearchListener(ReadFields reads, @Nullable BitSet known) {
    this.reads = reads;
    this.known = known;
  }

  @Override
  public boolean hearsEverything() {
    return known != null || reads.assumesUnread();
  }

  @Override
  public void compared(ValueUse.Compare comparison, @Nullable Object left, @Nullable Object right) {
    int node = known == null || known.get(comparison.number) ? -1 : CheckerThread.node();
    if (node >= 0) {
      int group = comparison.number * GROUPS + Math.floorMod(hash(left) + 3 * hash(right), GROUPS);
      if (node < nodes.getOrDefault(group, Integer.MAX_VALUE)) {
        nodes.merge(group, node, Math::min);
      }
    }
  }

  /** The same in every JVM. */
  private static int hash(@Nullable Object operand) {
    return operand instanceof String || operand instanceof Integer || operand instanceof Long
        ? operand.hashCode()
        : 0;
  }

  @Override
  public void read(ValueUse.FieldRead read) {
    reads.note(read);
  }

  @Override
  public void inspectedFailure() {
    inspectedFailure = true;
  }

  boolean hasInspectedFailure() {
    return inspectedFailure;
  }

  /** The nodes at which other comparisons were first made. From now on those are known too. */
  SortedSet<Integer> takeNodes() {
    nodes.keySet().forEach(group -> Objects.requireNonNull(known).set(group / GROUPS));
    return new TreeSet<>(nodes.values());
  }
}
