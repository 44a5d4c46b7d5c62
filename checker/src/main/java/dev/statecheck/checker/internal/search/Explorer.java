package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.rules.Checks;
import dev.statecheck.checker.internal.rules.ExploredGraph;
import dev.statecheck.checker.internal.rules.Fairness;
import dev.statecheck.checker.internal.rules.Observations;
import dev.statecheck.checker.internal.rules.Rule;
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
import dev.statecheck.checker.internal.spec.watch.Deadline;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search of one spec. It begins on one thread, on the real objects, checking every step for
 * purity. If the graph turns out large, it packs the states and goes on in parallel.
 */
public final class Explorer {
  /** With shortcuts, purity is checked on this many nodes each time that the graph doubles. */
  private static final int SAMPLES_PER_DOUBLING = 128;

  /** The steps from this many nodes are taken once more at the end, when the clock has moved on. */
  private static final int RECHECKED_NODES = 32;

  /** The most nodes to expand without shortcuts before the steps are counted again. */
  private static final int FULL_STRIDE = 128;

  private static final int LAYOUT_SAMPLES = 1_000;

  public final Semantics semantics;
  public final Search search;
  public final Checks checks;
  public final @Nullable Symmetry symmetry;
  private final SpecModel spec;
  private final Limits limits;
  private final Watchdog watchdog;
  private final List<RuleRunner> runners = new CopyOnWriteArrayList<>();
  private Codec codec;
  private int fullNodes = -1;
  private volatile boolean closed;
  private @Nullable Twins twins;
  private long surplusStates;
  private long surplusNodes;
  private long surplusTransitions;

  public Explorer(
      Semantics semantics, List<Rule> rules, Limits limits, Watchdog watchdog, boolean symmetric) {
    this.semantics = semantics;
    this.spec = semantics.spec();
    this.limits = limits;
    this.watchdog = watchdog;
    this.checks = new Checks(semantics, rules);
    this.codec = Codec.whole(spec.wiring, spec.channels.size(), semantics.keys());
    this.symmetry = symmetric ? new Symmetry(semantics, codec) : null;
    this.search =
        new Search(
            codec.width(),
            limits.maxStates(),
            limits.batchSize(),
            symmetric
                || checks.fairness() != null
                || !spec.repeats.isEmpty()
                || spec.parts != null
                || spec.restarts() > 0,
            watchdog);
  }

  /**
   * May leave off once its result {@code isUseless}. Throws a {@link ShortcutUnsafe} if the
   * shortcuts cannot be trusted for this spec.
   */
  public void explore(BooleanSupplier isUseless) {
    StepExpander.Worker worker = worker(newRunner(), node -> true);
    // An object has no handler whose purity could be checked. And its graph keeps every state
    // whole, so packing would save nothing.
    boolean isObject = semantics.objects() != null;
    StepExpander first =
        isObject && limits.allowsShortcuts() ? fastestExpander(worker) : new StepExpander(worker);
    int stride = (int) Math.min(FULL_STRIDE, limits.fullSteps() / FULL_STRIDE + 1);
    // An impure handler can change a shared state, so keep checking every step.
    while (goesOn()
        && (isObject
            || first.steps() < limits.fullSteps()
            || first.rules.observations().hasImpurity())) {
      search.run(List.of(first), search.expanded() + stride);
      if (isUseless.getAsBoolean()) {
        return;
      }
    }
    if (goesOn()) {
      searchWithShortcuts();
    }
    if (watchdog.halt() == null) {
      if (!isObject) {
        recheck();
      }
      closed =
          !semantics.modelling().closesTheStore()
              || isObject
              || new ClosingPass(this).run(newRunner(), watchdog);
      recountTransitions();
    }
  }

  /** Whether every node has been expanded, and the store closed at each. */
  public boolean isFinished() {
    return search.isFinished() && closed;
  }

  /** The nodes that stand for equal configurations. Ask only when the search has ended. */
  private synchronized Twins twins() {
    if (twins == null) {
      twins = new Twins(search.nodes(), codec(), symmetry);
    }
    return twins;
  }

  /** Gives each group of nodes whose configurations are equal, in ascending order. */
  public void forEachGroupOfTwins(Consumer<int[]> each) {
    twins().forEachGroup(each);
  }

  private void recountTransitions() {
    if (watchdog.halt() == null && twins().surplus() > 0) {
      boolean impure = observations().hasImpurity();
      StepExpander.Worker worker = worker(new RuleRunner(checks, search::depth), node -> impure);
      surplusTransitions =
          twins()
              .surplusTransitions(
                  search, fullNodes < 0 ? new StepExpander(worker) : fastestExpander(worker));
    }
  }

  /**
   * From now on equal states and configurations count once. It needs room, and that the search has
   * ended.
   */
  public void recountStates() {
    surplusNodes = twins().surplus();
    surplusStates =
        (StepExpander.hasOneNodePerState(spec)
                ? twins()
                : new Twins(search.states(), codec(), symmetry))
            .surplus();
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
    search.run(
        Stream.generate(() -> fastestExpander(worker(newRunner(), Explorer::isSampled)))
            .limit(workers)
            .toList(),
        Integer.MAX_VALUE);
    boolean intact =
        IntStream.range(0, spec.wiring.instances().size())
            .allMatch(instance -> codec.stateCodec(instance).isIntact());
    if (watchdog.halt() == null && (!intact || observations().hasImpurity())) {
      throw new ShortcutUnsafe();
    }
  }

  private void pack() {
    int size = search.found();
    int count = Math.min(LAYOUT_SAMPLES, size);
    List<Object> samples =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    codec.decode(search.vector(size - 1 - (int) ((long) i * size / count))).state())
            .toList();
    Codec whole = codec;
    Codec packed =
        whole.with(
            List.of(
                new PackedStates(
                    spec.wiring.instances().get(0).definition().stateType(),
                    samples,
                    semantics.keys())));
    search.recode(packed.width(), vector -> packed.encode(whole.decode(vector)));
    codec = packed;
  }

  /** The fastest way to expand a node that still shows the rules all that they must see. */
  private StepExpander fastestExpander(StepExpander.Worker worker) {
    Fairness labels = checks.fairness();
    if (semantics.plainStep() == Semantics.PlainStep.HANDLER_CALL
        && !checks.needEveryStepInFull()) {
      return new HandlerExpander(worker);
    } else if (checks.needEveryStep() || (labels != null && labels.labelsPlainTransitions())) {
      return new StepExpander(worker);
    }
    return switch (semantics.plainStep()) {
      case REDUCER_CALL -> new ReducerExpander(worker);
      case OBJECT_CALL -> new ObjectExpander(worker);
      // A cached step has no label.
      case LOCAL_STEPS -> labels == null ? new ProductExpander(worker) : new StepExpander(worker);
      case HANDLER_CALL, NONE -> new StepExpander(worker);
    };
  }

  private static boolean isSampled(int node) {
    int stride = Math.max(16, Integer.highestOneBit(node) / SAMPLES_PER_DOUBLING);
    return (node & (stride - 1)) == 0;
  }

  /**
   * Catches code that reads the time, which two calls in a row may not, and gives each handler that
   * the samples may have missed one call that checks purity.
   */
  private void recheck() {
    long then = System.currentTimeMillis();
    while (System.currentTimeMillis() == then) {
      Thread.onSpinWait();
    }
    Set<Integer> nodes = new TreeSet<>(fullNodes < 0 ? List.of() : observations().firstUses());
    IntStream.range(Expander.ROOT, Math.min(RECHECKED_NODES, search.expanded()))
        .forEach(nodes::add);
    RuleRunner rules = newRunner();
    Codec own = codec();
    for (int node : nodes) {
      Consumer<Step> check =
          step -> {
            if (!step.all(Occurrence.Impure.class).isEmpty()) {
              rules.step(node, step);
            }
          };
      if (node == Expander.ROOT) {
        semantics.starts(PurityCheck.RECHECK, check);
      } else {
        semantics.steps(own.decode(search.vector(node)), PurityCheck.RECHECK, check);
      }
    }
  }

  private StepExpander.Worker worker(RuleRunner rules, IntPredicate checksPurity) {
    return new StepExpander.Worker(
        semantics, codec.copy(), rules, checks, symmetry, watchdog, checksPurity);
  }

  private RuleRunner newRunner() {
    RuleRunner rules = new RuleRunner(checks, search::depth);
    runners.add(rules);
    return rules;
  }

  public Observations observations() {
    Observations total = new Observations();
    runners.forEach(rules -> total.add(rules.observations()));
    total.countTransitions(-surplusTransitions);
    return total;
  }

  /** A codec for the nodes, for one thread. */
  public Codec codec() {
    return codec.copy();
  }

  /** The graph for the rules; {@code whole} says whether nothing is missing from it. */
  public ExploredGraph explored(boolean whole) {
    Codec own = codec();
    return new ExploredGraph(
        search.nodes().size(),
        node -> own.decode(search.vector(node)),
        search.log(),
        symmetry == null ? (label, instances) -> instances : symmetry,
        observations(),
        whole,
        watchdog.deadline().left().plus(Deadline.FOR_RULES));
  }

  public long states() {
    return (StepExpander.hasOneNodePerState(spec) ? search.nodes() : search.states()).size()
        - surplusStates;
  }

  public long configurations() {
    return search.found() - surplusNodes;
  }

  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (fullNodes >= 0) {
      notes.add(
          "purity was checked on the first "
              + Text.count(fullNodes, "configuration")
              + ", and on a sample of the rest");
    }

    if (!search.isFinished() && surplusNodes > search.found() / 2 && spec.monitors.isEmpty()) {
      notes.add(
          "most configurations equal another one: code can tell them apart, as by a collection's class or order, so each is explored");
    }
    if (symmetry != null) {
      notes.add(
          "states and transitions that differ only in the order of symmetric instances count once");
    }
    return notes;
  }
}
