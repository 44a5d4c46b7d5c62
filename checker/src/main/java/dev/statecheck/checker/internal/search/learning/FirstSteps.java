package dev.statecheck.checker.internal.search.learning;

import dev.statecheck.checker.internal.environment.MethodBehaviour;
import dev.statecheck.checker.internal.search.codec.Codec;
import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.watch.Watchdog;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Place;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueHooks;
import dev.statecheck.checker.internal.value.solve.ComparisonLog;
import dev.statecheck.checker.internal.value.solve.MadeComparison;
import dev.statecheck.checker.internal.value.solve.NewComparisons;
import dev.statecheck.checker.internal.value.solve.Solver;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A short search, on one thread and without findings, for the paths on which something new is
 * compared.
 */
final class FirstSteps {
  static final int MAX_STEPS = 20_000;

  /** A step counts once more for each so many comparisons, as when it looks in a large table. */
  private static final int COMPARISONS_A_STEP = 25;

  /** {@code places} are those of the values on the way here. */
  private record Reached(@Nullable Reached parent, Step step, Set<Place> places) {}

  /** In the order of the search. */
  final List<List<Step>> paths = new ArrayList<>();

  /** The numbers of the comparisons that were made after some value that the spec does not list. */
  final BitSet comparisons = new BitSet();

  private final Semantics semantics;
  private final StepConditions conditions;
  private final Solver solver;
  private final NewComparisons fresh;
  private final Watchdog watchdog;
  private final ComparisonLog log;
  private final Codec codec;
  private final Set<IntBuffer> seen = new HashSet<>();
  private final Set<String> callbacks = new HashSet<>();
  private final ArrayDeque<Reached> queue = new ArrayDeque<>();
  private int steps;

  FirstSteps(
      Semantics semantics,
      StepConditions conditions,
      Solver solver,
      NewComparisons fresh,
      Watchdog watchdog) {
    this.semantics = semantics;
    this.conditions = conditions;
    this.solver = solver;
    this.fresh = fresh;
    this.watchdog = watchdog;
    this.log = new ComparisonLog(semantics.domains().learnt().reads, false);
    this.codec =
        Codec.whole(semantics.spec().wiring, semantics.spec().channels.size(), semantics.keys());
  }

  void search() {
    semantics.effects().trustRepeats();
    log.during(
        () -> {
          take(null, each -> semantics.starts(PurityCheck.UNDO, each), true);
          while (!queue.isEmpty() && steps < MAX_STEPS) {
            expand(queue.remove());
          }
        });
  }

  /** Whether it took every step of the spec. */
  boolean isWhole() {
    return queue.isEmpty();
  }

  private void expand(Reached node) {
    Configuration from = Objects.requireNonNull(node.step.to());

    List<Input> inputs = new ArrayList<>();
    if (semantics.objects() != null) {
      // An object runs as its inputs are listed.
      take(node, each -> semantics.steps(from, PurityCheck.UNDO, each), true);
    } else if (conditions.needEveryStep()) {
      semantics.inputs().forEach(from, inputs::add);
    } else {
      semantics.inputs().forEachEffective(from, inputs::add);
    }
    for (Input input : inputs) {
      take(node, each -> semantics.steps(from, input, PurityCheck.UNDO, each), true);
      variantsOf(input)
          .forEach(
              variant ->
                  take(
                      node, each -> semantics.steps(from, variant, PurityCheck.UNDO, each), false));
    }
  }

  /**
   * The search leaves out a wrapped failure that makes no difference, but one of another class
   * might.
   */
  private List<Input> variantsOf(Input input) {
    if (!(input instanceof Input.Completion plain
        && !plain.variant()
        && plain.outcome() instanceof Outcome.Threw)) {
      return List.of();
    }
    MethodBehaviour behaviour =
        semantics.effects().assumptions().of(((Task.OfCall) plain.pending().task()).call());
    return behaviour.formsOf(plain.choice()).stream()
        .skip(1)
        .<Input>map(
            form ->
                new Input.Completion(
                    plain.pending(), form, behaviour.completion(form), true, plain.behind()))
        .toList();
  }

  /**
   * An effect runs all its branches at once, so what is compared counts for each way that the input
   * goes.
   */
  private void take(@Nullable Reached from, Consumer<Consumer<Step>> input, boolean goesOn) {
    if (watchdog.halt() != null) {
      throw new CancellationException("The search was halted.");
    }
    log.comparisons().clear();
    log.nextStep();
    List<Step> ways = new ArrayList<>();
    input.accept(ways::add);
    steps += ways.size() + log.comparisons().size() / COMPARISONS_A_STEP;
    List<Reached> ends = new ArrayList<>();
    Set<Place> places = new HashSet<>();
    for (Step step : ways) {
      boolean isNew =
          goesOn
              && step.to() != null
              && ValueHooks.unheard(
                  () -> seen.add(IntBuffer.wrap(codec.encode(Objects.requireNonNull(step.to())))));
      log.nextStep();
      conditions.ask(step, isNew);
      if (isNew || !log.comparisons().isEmpty() || isCallback(step)) {
        Reached end = new Reached(from, step, placesAfter(from, step));
        ends.add(end);
        places.addAll(end.places);
        if (isNew) {
          queue.add(end);
        }
      }
    }
    // What a listener does may have been worked out earlier, to see whether it does anything.
    boolean isNews =
        !ways.isEmpty()
            && isCallback(ways.get(0))
            && isFirstOfItsKind((Input.Completion) ways.get(0).input());
    for (MadeComparison comparison :
        places.isEmpty() ? List.<MadeComparison>of() : log.comparisons()) {
      comparisons.set(comparison.use().number);
      isNews |= fresh.take(comparison, places);
    }
    if (isNews) {
      ends.forEach(end -> paths.add(pathTo(end)));
    }
  }

  private static boolean isCallback(Step step) {
    return step.input() instanceof Input.Completion completion
        && completion.outcome() instanceof Outcome.CalledBack;
  }

  private boolean isFirstOfItsKind(Input.Completion callback) {
    return callbacks.add(
        callback.instance()
            + " "
            + callback.pending().run().site().id()
            + " "
            + callback.outcome());
  }

  private Set<Place> placesAfter(@Nullable Reached from, Step step) {
    Set<Place> places =
        new HashSet<>(
            solver.placesOf(
                new PathValues(semantics.effects().assumptions(), List.of(step)).given));
    if (from != null && from.places.containsAll(places)) {
      return from.places;
    }
    places.addAll(from == null ? Set.of() : from.places);
    return places;
  }

  private static List<Step> pathTo(Reached end) {
    ArrayDeque<Step> path = new ArrayDeque<>();
    for (Reached at = end; at != null; at = at.parent) {
      path.addFirst(at.step);
    }
    return List.copyOf(path);
  }
}
