package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the branches of one input in which stages are complete when their calls return. It keeps
 * only those that code or a rule can tell from the branch in which they complete right afterwards.
 */
final class EarlyCompletions {
  private static final int MAX_STAGES = 8;

  /**
   * Of more stages than this that are complete together, none fails wrapped or without a message.
   */
  private static final int MAX_STAGES_WITH_VARIANT = 3;

  /** Each stage is tried alone, and several together for this many runs. */
  private static final int MAX_COMBINATIONS = 1_000;

  private final Effects effects;
  private final SpecModel spec;
  private final EffectHistory history;
  private final EffectInput input;
  private final List<EffectHistory> kept = new ArrayList<>();
  private final Set<Object> distinct = new HashSet<>();
  private int runs;

  EarlyCompletions(Effects effects, SpecModel spec, EffectHistory history, EffectInput input) {
    this.effects = effects;
    this.spec = spec;
    this.history = history;
    this.input = input;
  }

  List<EffectHistory> find() {
    int count = 1;
    while (tryWith(count, count == 1)) {
      if (count++ == MAX_STAGES) {
        break;
      }
    }
    // Last, or their combinations would crowd out the others.
    for (int several = 2;
        several <= Math.min(count, MAX_STAGES_WITH_VARIANT) && runs <= MAX_COMBINATIONS;
        several++) {
      tryWith(several, true);
    }
    if (count > MAX_STAGES_WITH_VARIANT) {
      noteLimit();
    }
    return kept;
  }

  private void noteLimit() {
    effects.assume(
        history.site
            + " was tried with only some of the ways in which several of its stages are complete when their calls return");
  }

  /** Tries each branch with {@code count} complete stages, and says whether one could have more. */
  private boolean tryWith(int count, boolean withVariant) {
    boolean more = false;
    Choices choices = new Choices();
    do {
      if (count > 1 && runs++ == MAX_COMBINATIONS) {
        noteLimit();
        return false;
      }
      EffectRun run = effects.replay(history);
      if (run == null) {
        return false;
      }
      run.triesVariant = withVariant;
      EffectOutcome outcome = run.explore(input, choices, count);
      List<EffectRun.Answered> calls = run.answered();
      if (calls.stream().filter(call -> call.completion() >= 0).count() == count) {
        more |=
            calls.stream()
                .anyMatch(call -> call.call().key().returnsStage() && call.completion() < 0);
        consider(new EffectHistory(history, input, choices.branch(), outcome), run, calls, count);
      }
    } while (choices.advance());
    return more;
  }

  private void consider(
      EffectHistory early, EffectRun run, List<EffectRun.Answered> calls, int count) {
    List<Object> done = whatItDoes(run, early.outcome());
    boolean same = isAsIfLate(calls, done, false) || (count > 1 && isAsIfLate(calls, done, true));
    early.needsEndOfScope = same && doesMoreThanAfterTheEnd(early, calls);
    if ((!same || early.needsEndOfScope)
        && distinct.add(List.of(done, calls.stream().map(this::withoutVariant).toList()))) {
      kept.add(early);
    }
    if (same && count == 1) {
      calls.stream()
          .filter(call -> call.completion() >= 0)
          .forEach(call -> noteLateAnswer(call.call().key()));
    }
  }

  /**
   * Whether it calls or throws in a function of {@code scope.await}. That never runs for a stage
   * that completes after the scope has ended.
   */
  private boolean doesMoreThanAfterTheEnd(EffectHistory early, List<EffectRun.Answered> calls) {
    boolean canEnd = history.site.endsWithState() || history.instance.parent() != null;
    List<Object> done = callsAndFailures(early.outcome());
    long complete = calls.stream().filter(call -> call.completion() >= 0).count();
    // The calls that returned those stages are made in any case.
    EffectRun late = canEnd && done.size() > complete ? effects.replay(history) : null;
    if (late == null) {
      return false;
    }
    callsAndFailures(late.runWithStagesAfterTheEnd(input, calls)).forEach(done::remove);
    return !done.isEmpty();
  }

  private static List<Object> callsAndFailures(EffectOutcome outcome) {
    List<Object> done = new ArrayList<>();
    for (Occurrence occurrence : outcome.occurrences()) {
      if (occurrence instanceof Occurrence.Called called) {
        done.add(called.call().identity());
      } else if (occurrence instanceof Occurrence.EffectFailed failed) {
        done.add(failed.error().getClass());
      }
    }
    return done;
  }

  /** A branch for each such result would put every monitor's mark on tables and diagrams. */
  private void noteLateAnswer(MethodKey method) {
    if (effects.isAnswerMonitored(method)) {
      effects.assume(
          "monitors hear the result of " + method + " only after the step that made the call");
    }
  }

  private Object withoutVariant(EffectRun.Answered call) {
    MethodBehaviour behaviour = effects.assumptions.of(call.call());
    int variant = call.completion() - behaviour.completions().size();
    return List.of(
        call.outcome(), variant < 0 ? call.completion() : behaviour.variants().get(variant).of());
  }

  private boolean isAsIfLate(List<EffectRun.Answered> calls, List<Object> done, boolean reversed) {
    EffectRun late = effects.replay(history);
    if (late == null) {
      return true;
    }
    EffectOutcome outcome = late.runWithLateStages(input, calls, reversed);
    return IntStream.range(0, calls.size())
            .noneMatch(i -> late.deferred(calls.get(i)) && couldBreakRule(calls, i, late))
        && whatItDoes(late, outcome).equals(done);
  }

  /** What it did in any order, since only a rule can see that, and then how it would clean up. */
  private static List<Object> whatItDoes(EffectRun run, EffectOutcome outcome) {
    return List.of(
        outcome.signature().stream()
            .collect(Collectors.groupingBy(entry -> entry, Collectors.counting())),
        outcome.hasCleanUps() ? run.runOn(EffectInput.END, new Choices()).signature() : List.of());
  }

  /** Whether a rule could allow the chained call at {@code index} later, but not now. */
  private boolean couldBreakRule(List<EffectRun.Answered> calls, int index, EffectRun late) {
    MethodKey method = calls.get(index).call().key();
    List<MethodKey> before = new ArrayList<>();
    for (EffectHistory past : history.fromStart()) {
      Occurrence.all(Occurrence.Called.class, past.outcome().occurrences())
          .forEach(called -> before.add(called.call().key()));
    }
    calls.subList(0, index).forEach(call -> before.add(call.call().key()));
    // The state stays as it is while a completion's callbacks run, and while one effect does.
    boolean stateIsKnown =
        input instanceof EffectInput.Complete
            || calls.stream()
                .anyMatch(call -> call.call().key().equals(method) && !late.deferred(call));
    // The process may die before a late stage completes, and then the call is never made.
    return spec.restarts() > 0
        || spec.monitors.stream().anyMatch(monitor -> monitor.watches(method))
        || spec.callRules.stream()
            .filter(rule -> spec.names(rule.method(), method))
            .anyMatch(
                rule ->
                    rule instanceof CallRule.OnlyAfter order
                        ? !before.contains(order.earlier().key()) && !before.contains(method)
                        : rule instanceof CallRule.OnlyWhen && !stateIsKnown);
  }
}
