package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.rules.DeclaredItems;
import dev.statecheck.checker.internal.rules.Fairness;
import dev.statecheck.checker.internal.rules.Observations;
import dev.statecheck.checker.internal.rules.RuleRunner;
import dev.statecheck.checker.internal.search.codec.Codec;
import dev.statecheck.checker.internal.search.codec.PackedStates;
import dev.statecheck.checker.internal.search.codec.ShortcutUnsafe;
import dev.statecheck.checker.internal.search.storage.Expander;
import dev.statecheck.checker.internal.search.storage.Search;
import dev.statecheck.checker.internal.search.symmetry.Symmetry;
import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Definition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search of one spec. It begins with care: on one thread, on the real objects, checking every
 * step for purity. If the graph turns out large, it packs the states and goes on in parallel.
 */
public final class Explorer {
  /** In the fast part, purity is checked on this many nodes each time that the graph doubles. */
  private static final int SAMPLES_PER_DOUBLING = 128;

  /** The steps from this many nodes are taken once more at the end, when the clock has moved on. */
  private static final int RECHECKED_NODES = 32;

  /** The most nodes that the careful part expands before it looks at its count of steps. */
  private static final int FULL_STRIDE = 128;

  private static final int LAYOUT_SAMPLES = 1_000;

  public final Semantics semantics;
  public final Search search;
  public final DeclaredItems declaredItems;
  public final Fairness fairness;
  public final @Nullable Symmetry symmetry;
  private final SpecModel spec;
  private final Limits limits;
  private final Watchdog watchdog;
  private final List<RuleRunner> judges = new CopyOnWriteArrayList<>();
  private Codec codec;
  private int fullNodes = -1;

  public Explorer(Semantics semantics, Limits limits, Watchdog watchdog, boolean symmetric) {
    this.semantics = semantics;
    this.spec = semantics.spec();
    this.limits = limits;
    this.watchdog = watchdog;
    this.codec = Codec.whole(spec.wiring, spec.channels.size());
    this.symmetry = symmetric ? new Symmetry(semantics, codec) : null;
    this.search =
        new Search(
            codec.width(), limits.maxStates(), symmetric || !spec.leadsTo.isEmpty(), watchdog);
    this.declaredItems = new DeclaredItems(spec.wiring);
    this.fairness = new Fairness(spec);
  }

  /** Throws a {@link ShortcutUnsafe} if the fast part cannot be trusted for this spec. */
  public void explore() {
    StepExpander full = new StepExpander(kit(node -> true));
    int stride = (int) Math.min(FULL_STRIDE, limits.fullSteps() / FULL_STRIDE + 1);
    // Only full care undoes what an impure handler does to states that other nodes share.
    while (goesOn()
        && (full.steps() < limits.fullSteps() || full.judge.observations().hasImpurity())) {
      search.run(List.of(full), search.expanded() + stride);
    }
    if (goesOn()) {
      searchWithShortcuts();
    }
    if (watchdog.halt() == null) {
      recheck();
    }
  }

  private boolean goesOn() {
    return !search.isFinished() && !search.isFull() && watchdog.halt() == null;
  }

  private void searchWithShortcuts() {
    fullNodes = search.expanded();
    if (!spec.wiring.composed()) {
      pack();
    }
    int workers = symmetry == null ? limits.workers() : 1;
    search.run(Stream.generate(this::fastExpander).limit(workers).toList(), Integer.MAX_VALUE);
    boolean intact =
        IntStream.range(0, spec.wiring.instances().size())
            .allMatch(instance -> codec.stateCodec(instance).isIntact());
    if (watchdog.halt() == null && (!intact || observations().hasImpurity())) {
      throw new ShortcutUnsafe();
    }
  }

  private void pack() {
    StateGraph graph = graph();
    int count = Math.min(LAYOUT_SAMPLES, graph.size());
    List<Object> samples =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    graph
                        .configuration(graph.size() - 1 - (int) ((long) i * graph.size() / count))
                        .state())
            .toList();
    Codec whole = codec;
    Codec packed =
        whole.with(
            List.of(
                new PackedStates(
                    spec.wiring.instances().get(0).definition().stateType(), samples)));
    search.recode(packed.width(), vector -> packed.encode(whole.decode(vector)));
    codec = packed;
  }

  private Expander fastExpander() {
    StepExpander.Kit kit = kit(Explorer::isSampled);
    if (spec.wiring.composed()) {
      return spec.leadsTo.isEmpty() ? new ProductExpander(kit) : new StepExpander(kit);
    }
    Definition feature = spec.wiring.instances().get(0).definition();
    if (!spec.fair.isEmpty() || !feature.reads().isEmpty() || spec.replaysObject) {
      return new StepExpander(kit);
    }
    return feature.reducer() == null
        ? new HandlerExpander(kit)
        : new ReducerExpander(kit, feature.reducer());
  }

  private static boolean isSampled(int node) {
    int stride = Math.max(16, Integer.highestOneBit(node) / SAMPLES_PER_DOUBLING);
    return (node & (stride - 1)) == 0;
  }

  /**
   * Catches code that reads the time, which two calls in a row may not, and gives each handler that
   * the samples may have missed one careful call.
   */
  private void recheck() {
    long then = System.currentTimeMillis();
    while (System.currentTimeMillis() == then) {
      Thread.onSpinWait();
    }
    Set<Integer> nodes = new TreeSet<>(fullNodes < 0 ? List.of() : observations().firstUses());
    IntStream.range(Expander.ROOT, Math.min(RECHECKED_NODES, search.expanded()))
        .forEach(nodes::add);
    RuleRunner judge = newJudge();
    StateGraph graph = graph(PurityCheck.RECHECK);
    for (int node : nodes) {
      for (Edge edge : graph.edgesFrom(node)) {
        if (edge.step().to() == null && !edge.step().all(Occurrence.Impure.class).isEmpty()) {
          judge.step(node, edge.step());
        }
      }
    }
  }

  private StepExpander.Kit kit(IntPredicate checksPurity) {
    return new StepExpander.Kit(
        semantics, codec.copy(), newJudge(), fairness, symmetry, watchdog, checksPurity);
  }

  private RuleRunner newJudge() {
    RuleRunner judge = new RuleRunner(semantics, declaredItems, search::depth);
    judges.add(judge);
    return judge;
  }

  public Observations observations() {
    Observations total = new Observations();
    judges.forEach(judge -> total.add(judge.observations()));
    return total;
  }

  public StateGraph graph() {
    return graph(observations().hasImpurity() ? PurityCheck.FULL : PurityCheck.NONE);
  }

  private StateGraph graph(PurityCheck purityCheck) {
    return new StateGraph(
        semantics, search, codec, purityCheck, symmetry == null ? null : symmetry::canonicalise);
  }

  public long states() {
    return (StepExpander.hasOneNodePerState(spec) ? search.nodes() : search.states()).size();
  }

  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (fullNodes >= 0) {
      notes.add(
          "purity was checked on the first "
              + Text.count(fullNodes, "configuration")
              + ", and on a sample of the rest");
    }
    if (symmetry != null) {
      notes.add(
          "states and transitions that differ only in the order of symmetric instances count once");
    }
    return notes;
  }
}
