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
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** After the search, closes the store at each node at which that can show a rule something. */
final class ClosingPass {
  private static final int MAX_SHUFFLES = 24;

  private final Explorer explorer;
  private final SpecModel spec;
  private final Codec codec;
  private final ClosingSearch closing;

  /** For each instance, the codes of its work that matter. */
  private final List<BitSet> mattering = new ArrayList<>();

  ClosingPass(Explorer explorer) {
    this.explorer = explorer;
    this.spec = explorer.semantics.spec();
    this.codec = explorer.codec();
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
      if (matters(vector)) {
        Configuration from = codec.decode(vector);
        if (closing.isNew(from)) {
          closing.check(node, from, rules);
          requireSymmetry(vector, from);
        }
      }
    }
    return watchdog.halt() == null;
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
