package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.rules.Checks;
import dev.statecheck.checker.internal.rules.EdgeLog;
import dev.statecheck.checker.internal.rules.Fairness;
import dev.statecheck.checker.internal.rules.RuleRunner;
import dev.statecheck.checker.internal.search.codec.Codec;
import dev.statecheck.checker.internal.search.codec.ShortcutUnsafe;
import dev.statecheck.checker.internal.search.codec.StateCodec;
import dev.statecheck.checker.internal.search.storage.Chunk;
import dev.statecheck.checker.internal.search.storage.Expander;
import dev.statecheck.checker.internal.search.symmetry.Symmetry;
import dev.statecheck.checker.internal.search.symmetry.SymmetryCheck;
import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.coverage.CodeWatch;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Reaction;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Expands a node by taking each of its steps in full, and checking it. It suits any spec.
 * Subclasses take the common steps faster, and hand the rest back to {@link #takeInFull}.
 */
class StepExpander implements Expander {
  /** What one worker needs. {@code symmetry} is null unless the spec declares some. */
  record Worker(
      Semantics semantics,
      Codec codec,
      RuleRunner rules,
      Checks checks,
      @Nullable Symmetry symmetry,
      Watchdog watchdog,
      IntPredicate checksPurity) {}

  protected final Semantics semantics;
  protected final SpecModel spec;
  protected final Codec codec;
  protected final RuleRunner rules;
  protected final Checks checks;
  protected final CodeWatch watch;

  /** Where a successor is put together. */
  protected final int[] target;

  // The node being expanded.
  protected int node;
  protected int[] vector;
  protected PurityCheck purityCheck = PurityCheck.FULL;

  private final Worker worker;
  private final StateCodec firstState;
  private final @Nullable Fairness fairness;
  private final boolean needsTransitions;
  private final boolean countsStates;
  private final long allInstances;
  private final Consumer<Step> take = this::take;
  private final @Nullable SymmetryCheck symmetryCheck;
  private @Nullable BiConsumer<Input, int[]> onTransition;
  private @Nullable Chunk out;
  private @Nullable Configuration from;
  private Set<Object> fairActions = new HashSet<>();

  /** A bit for each instance that a step from the node moves, or that may stay as it is. */
  private long notStuck;

  private long steps;
  private boolean optional;

  StepExpander(Worker worker) {
    this.worker = worker;
    this.semantics = worker.semantics;
    this.spec = semantics.spec();
    this.codec = worker.codec;
    this.firstState = codec.stateCodec(0);
    this.rules = worker.rules;
    this.checks = worker.checks;
    this.watch = semantics.watch();
    this.fairness = checks.fairness();
    this.needsTransitions = checks.needSomeTransitions();
    this.countsStates = !hasOneNodePerState(spec);
    this.allInstances = Terminals.all(spec);
    this.target = new int[codec.width()];
    this.vector = target;
    this.symmetryCheck =
        worker.symmetry == null
            ? null
            : new SymmetryCheck(semantics, checks, worker.symmetry, codec);
  }

  /** With nothing ever under way, and no state passed through, the nodes are the states. */
  static boolean hasOneNodePerState(SpecModel spec) {
    return spec.channels.isEmpty()
        && spec.restarts() == 0
        && !spec.isObjectInWorld()
        && spec.monitors.isEmpty()
        && spec.wiring.instances().stream()
            .allMatch(instance -> instance.definition().sites().isEmpty());
  }

  /** How many steps it has taken in full. */
  final long steps() {
    return steps;
  }

  /** From now on {@code listener} gets the input and the target of each transition. */
  final void reportTransitionsTo(BiConsumer<Input, int[]> listener) {
    onTransition = listener;
  }

  @Override
  public final void expand(int next, int[] nextVector, Chunk chunk) {
    node = next;
    vector = nextVector;
    out = chunk;
    from = null;
    notStuck = 0;
    purityCheck = worker.checksPurity.test(node) ? PurityCheck.FULL : PurityCheck.NONE;
    if (fairness != null) {
      fairActions = new HashSet<>();
    }
    if (node == ROOT) {
      semantics.starts(purityCheck, this::start);
      chunk.keep(allInstances, 0);
      return;
    }
    if (countsStates) {
      System.arraycopy(vector, 0, target, 0, target.length);
      countState(target);
    }
    CheckerThread.expand(node);
    try {
      visit();
    } finally {
      CheckerThread.expand(ROOT);
    }
    if (from != null && !firstState.isDecodedIntact()) {
      throw new ShortcutUnsafe();
    }
    if (notStuck != allInstances) {
      notStuck |= terminalInstances();
    }
    if (fairness != null || notStuck != allInstances) {
      chunk.keep(notStuck, fairness != null ? fairness.label(from(), fairActions) : 0);
    }
    if (symmetryCheck != null
        && purityCheck == PurityCheck.FULL
        && !rules.observations().hasImpurity()) {
      symmetryCheck.require(vector);
    }
  }

  /** Checks the node's state, and takes each of its inputs. */
  protected void visit() {
    rules.state(node, from().state());
    if (checks.needEveryStep()) {
      semantics.inputs().forEach(from(), this::takeInFull);
    } else {
      semantics.inputs().forEachEffective(from(), this::takeInFull);
    }
  }

  /** Whether a rule must see this transition of a lone feature, which does nothing else. */
  protected final boolean isNeeded(Object state, Object action, Object next) {
    if (!needsTransitions) {
      return false;
    }
    Definition feature = spec.wiring.instances().get(0).definition();
    Reaction reaction =
        feature.reaction(feature.states().indexOf(state), feature.actions().indexOf(action));
    return checks.needStepWith(
        new Occurrence.Handled(
            0, state, action, next, List.of(), Objects.requireNonNull(reaction), false));
  }

  protected long terminalInstances() {
    return Terminals.of(spec, from().states());
  }

  protected final Configuration from() {
    if (from == null) {
      from = codec.decode(vector);
    }
    return from;
  }

  protected final void takeInFull(Input input) {
    semantics.steps(from(), input, purityCheck, take);
  }

  /** A transition of a lone feature that changes nothing but, perhaps, the state. */
  protected final void moveTo(Input input, Object state) {
    System.arraycopy(vector, 0, target, 0, target.length);
    encodeTarget(state);
    countTransition(input);
    if (!Arrays.equals(vector, target)) {
      notStuck |= moved(0, target);
      successor(target, 0);
    }
  }

  /** Writes a lone feature's state into {@link #target}, which holds the node. */
  protected void encodeTarget(Object state) {
    firstState.encodeNear(state, target, 0);
  }

  /** A step of a lone feature that does the same as an earlier one, but for its states. */
  protected final void moveTo(
      Input input, Object state, KnownSteps.Rest rest, boolean isTransition) {
    System.arraycopy(vector, 0, target, 0, target.length);
    firstState.encodeNear(state, target, 0);
    target[codec.workSlot(0)] = rest.work();
    target[codec.memorySlot()] = rest.memory();
    if (isTransition) {
      countTransition(input);
    }
    if (!rest.fairActions().isEmpty()) {
      fairActions.addAll(rest.fairActions());
    }
    notStuck |= moved(0, target);
    reach(0, rest.label());
  }

  /** What {@link #moveTo} needs to do the same as {@code step}, which must lead somewhere. */
  protected final KnownSteps.Rest restOf(Step step) {
    Configuration to = Objects.requireNonNull(step.to());
    Set<Object> possible = new HashSet<>();
    if (fairness != null) {
      fairness.noteFairActions(step, possible);
    }
    return new KnownSteps.Rest(
        codec.workCode(0, to.locals().get(0).work()),
        codec.memoryCode(to.memory()),
        to.memory().monitors(),
        step.changesNothing() ? 0 : label(step),
        possible);
  }

  /** Counts a transition to {@link #target} that no rule has seen. */
  protected final void countTransition(Input input) {
    rules.observations().countTransitions(1);
    report(input);
  }

  private void report(Input input) {
    if (onTransition != null) {
      onTransition.accept(input, target);
    }
  }

  /**
   * The instance's bit, if its state in {@code next} does not equal the node's and that is news.
   */
  private long moved(int instance, int[] next) {
    long bit = 1L << instance;
    return (notStuck & bit) != 0 || codec.hasEqualState(instance, vector, next) ? 0 : bit;
  }

  /** For after handlers that were called directly: impurity needs the search without shortcuts. */
  protected final void requireNoImpurityNoted() {
    if (CheckerThread.takeNote() != null) {
      throw new ShortcutUnsafe();
    }
  }

  /**
   * Gives {@link #target} to the search; {@code moved} has a bit for each instance whose state
   * changed.
   */
  protected final void reach(long moved, int label) {
    notStuck |= moved;
    if (moved != 0 || label != 0 || !Arrays.equals(vector, target)) {
      successor(target, label);
    }
  }

  private void successor(int[] next, int label) {
    // Symmetry is refused beside leads-to, so the label is free to name the permutation.
    int named = worker.symmetry == null ? label : worker.symmetry.canonicalise(next);
    Objects.requireNonNull(out).successor(next, optional ? named | EdgeLog.OPTIONAL : named);
  }

  private int label(Step step) {
    return fairness == null ? 0 : fairness.label(step);
  }

  private void start(Step step) {
    check(step);
    if (step.to() != null) {
      passThrough(step);
      successor(codec.encode(step.to()), label(step));
    }
  }

  protected final void take(Step step) {
    check(step);
    if (step.changesNothing()) {
      return;
    }
    optional = step.mayNeverHappen();
    long before = notStuck;
    follow(step);
    // It is then no way out of a dead end.

    notStuck = optional && (step.to() != null || step.cut() != null) ? before : notStuck;
    optional = false;
  }

  private void follow(Step step) {
    if (fairness != null) {
      fairness.noteFairActions(step, fairActions);
    }
    if (step.cut() != null) {
      notStuck |= Step.instancesThatMove(step.occurrences());
      Objects.requireNonNull(out).cut();
      return;
    }
    if (step.to() == null) {
      notStuck = allInstances;
      return;
    }
    passThrough(step);
    System.arraycopy(vector, 0, target, 0, target.length);
    codec.encodeNear(step.to(), target);
    if (onTransition != null && step.isTransition()) {
      report(step.input());
    }
    for (int instance = 0; instance < step.to().locals().size(); instance++) {
      notStuck |= moved(instance, target);
    }
    reach(0, label(step));
  }

  /** The exception of an interrupted effect is no finding. */
  protected final void requireNotHalted() {
    if (worker.watchdog.halt() != null) {
      throw new CancellationException("The search was halted.");
    }
  }

  private void check(Step step) {
    requireNotHalted();
    steps++;
    rules.step(node, step);
  }

  /**
   * Counts the states on the way, and notes each instance that leaves its state, even to come back.
   */
  private void passThrough(Step step) {
    if (spec.wiring.composed()) {
      notStuck |= Step.instancesThatMove(step.occurrences());
      return;
    }
    for (Object state : step.passedThrough()) {
      int[] passed = codec.encode(semantics.atRest(state));
      notStuck |= moved(0, passed);
      countState(passed);
    }
  }

  private void countState(int[] scratch) {
    codec.keepStates(scratch);
    if (worker.symmetry != null) {
      worker.symmetry.canonicalise(scratch);
    }
    Objects.requireNonNull(out).state(scratch);
  }
}
