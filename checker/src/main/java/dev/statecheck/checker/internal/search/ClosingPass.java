package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.rules.ClosingSearch;
import dev.statecheck.checker.internal.rules.RuleRunner;
import dev.statecheck.checker.internal.search.codec.Codec;
import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.model.internal.Instance;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** After the search, closes the store at each node at which that can show a rule something. */
final class ClosingPass {
  private static final int MAX_SHUFFLES = 24;
  private static final int MAX_REMEMBERED = 100_000;

  private final Explorer explorer;
  private final SpecModel spec;
  private final Codec codec;
  private final ClosingSearch closing;

  /** For each instance, the codes of its work that matter. */
  private final List<BitSet> mattering = new ArrayList<>();

  /** What was under way at the nodes that have been closed, while nothing has been found. */
  private final Set<IntBuffer> harmless = new HashSet<>();

  private final boolean countsUnanswered;

  ClosingPass(Explorer explorer) {
    this.explorer = explorer;
    this.spec = explorer.semantics.spec();
    this.codec = explorer.codec();
    this.countsUnanswered = spec.callRules.stream().anyMatch(CallRule.OneAtATime.class::isInstance);
    this.closing = new ClosingSearch(explorer.semantics, explorer.checks);
  }

  /** Returns whether it got to the end before the search was halted. */
  boolean run(RuleRunner rules, Watchdog watchdog) {
    for (Instance instance : spec.wiring.instances()) {
      BitSet codes = new BitSet();
      for (int code = 0;
          code < codec.workCodes(instance.index()) && watchdog.halt() == null;
          code++) {
        codes.set(code, closing.matters(codec.work(instance.index(), code)));
      }
      mattering.add(codes);
    }
    int nodes = mattering.stream().allMatch(BitSet::isEmpty) ? 0 : explorer.search.nodes().size();
    for (int node = 0; node < nodes && watchdog.halt() == null; node++) {
      CheckerThread.tick();
      int[] vector = explorer.search.vector(node);
      if (matters(vector) && !isKnownHarmless(vector, rules)) {
        Configuration from = codec.decode(vector);
        if (closing.isNew(from)) {
          closing.check(node, from, rules);
          requireSymmetry(vector, from);
        }
        if (!closing.dependsOnStates() && harmless.size() < MAX_REMEMBERED) {
          harmless.add(underWay(vector));
        }
      }
    }
    return watchdog.halt() == null;
  }

  /** Spares most nodes of a large graph their decoding. */
  private boolean isKnownHarmless(int[] vector, RuleRunner rules) {
    return rules.observations().findings().isEmpty() && harmless.contains(underWay(vector));
  }

  private IntBuffer underWay(int[] vector) {
    int[] slots = new int[mattering.size() + 1];
    for (int instance = 0; instance < mattering.size(); instance++) {
      int work = vector[codec.workSlot(instance)];
      slots[instance] = countsUnanswered || mattering.get(instance).get(work) ? work : 0;
    }
    slots[mattering.size()] = vector[codec.memorySlot()];
    return IntBuffer.wrap(slots);
  }

  private boolean matters(int[] vector) {
    for (int instance = 0; instance < mattering.size(); instance++) {
      if (mattering.get(instance).get(vector[codec.workSlot(instance)])) {
        return true;
      }
    }
    return false;
  }

  /** Instances close in their order, which a rule on the order of calls can tell. */
  private void requireSymmetry(int[] vector, Configuration from) {
    if (explorer.symmetry != null
        && spec.callRules.stream().anyMatch(CallRule.OnlyAfter.class::isInstance)) {
      Set<FindingKey> findings = closing.findings(from);
      for (int[] shuffled : explorer.symmetry.shuffles(vector, MAX_SHUFFLES)) {
        if (!closing.findings(codec.decode(shuffled)).equals(findings)) {
          throw new SpecException(
              "The spec calls some instances symmetric, but the order in which they close matters to callsOnlyAfter. Remove .symmetric(…).");
        }
      }
    }
  }
}
