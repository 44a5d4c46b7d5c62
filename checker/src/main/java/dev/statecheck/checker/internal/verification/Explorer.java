package dev.statecheck.checker.internal.verification;

import dev.statecheck.checker.internal.codec.Codec;
import dev.statecheck.checker.internal.graph.Edge;
import dev.statecheck.checker.internal.graph.StateGraph;
import dev.statecheck.checker.internal.rules.Fairness;
import dev.statecheck.checker.internal.rules.Inventory;
import dev.statecheck.checker.internal.rules.Judge;
import dev.statecheck.checker.internal.rules.Tally;
import dev.statecheck.checker.internal.search.Expander;
import dev.statecheck.checker.internal.search.Search;
import dev.statecheck.checker.internal.semantics.Care;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.values.Text;
import dev.statecheck.checker.internal.watch.Watchdog;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The search of one spec: careful and on one thread at first, then fast if the graph is large. */
final class Explorer {
  /** Every step from this many nodes is checked for purity. */
  static final int CAREFUL_NODES = 20_000;

  /** After that, the steps from one node in this many are. */
  static final int SAMPLING = 256;

  /** The steps from this many nodes are taken once more at the end, when the clock has moved on. */
  private static final int RECHECKED_NODES = 32;

  final Semantics semantics;
  final Search search;
  final Inventory inventory;
  final Fairness fairness;
  private final SpecModel spec;
  private final Limits limits;
  private final Watchdog watchdog;
  private final List<Judge> judges = new CopyOnWriteArrayList<>();
  private Codec codec;
  private boolean sampled;

  Explorer(Semantics semantics, Limits limits, Watchdog watchdog) {
    this.semantics = semantics;
    this.spec = semantics.spec();
    this.limits = limits;
    this.watchdog = watchdog;
    this.codec = Codec.whole(spec.wiring, spec.links.size());
    this.search = new Search(codec.width(), limits.maxStates(), !spec.leadsTo.isEmpty(), watchdog);
    this.inventory = new Inventory(spec.wiring);
    this.fairness = new Fairness(spec);
  }

  void explore() {
    List<Expander> careful = List.of(expander(node -> Care.FULL));
    search.run(careful, CAREFUL_NODES);
    if (tally().hasImpurity()) {
      // Only full care undoes what a handler does to states that other nodes share.
      search.run(careful, Integer.MAX_VALUE);
    } else if (!search.isFinished() && !search.isFull() && watchdog.halt() == null) {
      sampled = true;
      IntFunction<Care> care = node -> node % SAMPLING == 0 ? Care.FULL : Care.NONE;
      search.run(
          Stream.generate(() -> expander(care)).limit(limits.workers()).toList(),
          Integer.MAX_VALUE);
    }
    if (watchdog.halt() == null) {
      recheck();
    }
  }

  /** Catches code that reads the time, which two calls in a row may not. */
  private void recheck() {
    long then = System.currentTimeMillis();
    while (System.currentTimeMillis() == then) {
      Thread.onSpinWait();
    }
    Judge judge = newJudge();
    StateGraph graph = new StateGraph(semantics, search, codec, Care.RECHECK);
    for (int node = Expander.ROOT; node < Math.min(RECHECKED_NODES, search.expanded()); node++) {
      for (Edge edge : graph.edgesFrom(node)) {
        if (!edge.step().all(Occurrence.Impure.class).isEmpty()) {
          judge.step(node, edge.step());
        }
      }
    }
  }

  private Expander expander(IntFunction<Care> care) {
    return new StepExpander(semantics, codec.copy(), newJudge(), fairness, watchdog, care);
  }

  private Judge newJudge() {
    Judge judge = new Judge(semantics, inventory, search::depth);
    judges.add(judge);
    return judge;
  }

  Tally tally() {
    Tally total = new Tally();
    judges.forEach(judge -> total.add(judge.tally()));
    return total;
  }

  StateGraph graph() {
    return new StateGraph(semantics, search, codec, tally().hasImpurity() ? Care.FULL : Care.NONE);
  }

  long states() {
    return (StepExpander.hasOneNodePerState(spec) ? search.nodes() : search.states()).size();
  }

  List<String> notes() {
    return sampled
        ? List.of(
            "purity was checked on the first %s configurations, then on 1 in %d"
                .formatted(Text.number(CAREFUL_NODES), SAMPLING))
        : List.of();
  }
}
