package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingException;
import dev.statecheck.checker.internal.step.finding.Remarks;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the rules must see of one search. Adding a check is the only way to be shown anything, so
 * the search can tell from this which shortcuts are safe. Checks on states and steps run on several
 * threads, in no fixed order, and not on steps that end past one of the spec's own {@code bound}s.
 */
public final class Checks {
  /** Checks the state of a feature, or the snapshot of a composition. */
  @FunctionalInterface
  public interface OnState {
    void check(Object state, Reporter out);
  }

  /** Checks the occurrence at {@code index} of {@code step}. */
  @FunctionalInterface
  public interface OnOccurrence<T> {
    void check(T occurrence, Step step, int index, Reporter out);
  }

  /** Checks one step. */
  @FunctionalInterface
  public interface OnStep {
    void check(Step step, Reporter out);
  }

  /** Checks the graph, after the search. */
  @FunctionalInterface
  public interface OnGraph {
    void check(ExploredGraph graph, GraphReporter out);
  }

  record OccurrenceCheck<T>(Class<T> type, Predicate<T> wanted, OnOccurrence<T> check) {
    boolean wants(Occurrence occurrence) {
      return type.isInstance(occurrence) && wanted.test(type.cast(occurrence));
    }

    void run(Step step, int index, Reporter out) {
      check.check(type.cast(step.occurrences().get(index)), step, index, out);
    }
  }

  final Wiring wiring;
  final List<OnState> onStates = new ArrayList<>();

  final List<OnStep> onSteps = new ArrayList<>();

  private final DeclaredItems declaredItems;
  private final List<Rule> rules;
  private final List<OccurrenceCheck<?>> onOccurrences = new ArrayList<>();
  private final List<Function<ExploredGraph, Remarks>> onValidity = new ArrayList<>();
  private final List<OnGraph> onGraph = new ArrayList<>();
  private final List<OnGraph> onWholeGraph = new ArrayList<>();
  private @Nullable Fairness fairness;
  private boolean followMonitors;

  public Checks(Semantics semantics, List<Rule> rules) {
    this.wiring = semantics.spec().wiring;
    this.declaredItems = new DeclaredItems(wiring);
    this.rules = rules.stream().filter(rule -> rule.appliesTo(semantics.spec())).toList();
    this.rules.forEach(rule -> rule.addChecks(semantics, this));
  }

  // For a rule to add its checks

  /** Sees every state, also those that a lone feature passes through. It rules out no shortcut. */
  public void states(OnState check) {
    onStates.add(check);
  }

  /**
   * Sees each occurrence of {@code type} that is {@code wanted}, with its step; transitions are
   * {@link Occurrence.Handled}. Only those steps lose their shortcut. An action or free event that
   * is ignored on purpose, or refused, is shown only to {@link #steps}.
   *
   * @param wanted must depend on nothing but the occurrence, because its answer is remembered
   */
  public <T extends Occurrence> void occurrences(
      Class<T> type, Predicate<T> wanted, OnOccurrence<T> check) {
    onOccurrences.add(new OccurrenceCheck<>(type, wanted, check));
  }

  /**
   * Sees every step, ignored inputs too. The search then builds each step in full, which is slow.
   */
  public void steps(OnStep check) {
    onSteps.add(check);
  }

  /**
   * As {@link #steps}, but a shortcut that updates the monitors need show only the first of the
   * steps that update them alike, and those that break one.
   */
  void monitors(OnStep check) {
    followMonitors = true;
    steps(check);
  }

  /** Tests that the graph is true to the code. If it gives a gap, no other check sees the graph. */
  public void validity(Function<ExploredGraph, Remarks> check) {
    onValidity.add(check);
  }

  /** Sees the graph, even if the search gave up on part of it. */
  public void graph(OnGraph check) {
    onGraph.add(check);
  }

  /** Sees the graph only if no step was left out, for a rule about what never happens. */
  public void wholeGraph(OnGraph check) {
    onWholeGraph.add(check);
  }

  /** Has every edge kept in the {@link EdgeLog}, with its label. */
  void labelEdges(Fairness labels) {
    fairness = labels;
  }

  /** Passes on what a handler that statecheck made throws to report a finding of {@code rule}. */
  void thrownFindings(RuleId rule) {
    occurrences(
        Occurrence.HandlerFailed.class,
        failed ->
            failed.error() instanceof FindingException thrown && thrown.finding().rule() == rule,
        (failed, step, index, out) -> out.report(((FindingException) failed.error()).finding()));
    occurrences(
        Occurrence.EffectFailed.class,
        failed ->
            failed.error() instanceof FindingException thrown && thrown.finding().rule() == rule,
        (failed, step, index, out) -> out.report(((FindingException) failed.error()).finding()));
  }

  OccurrenceCheck<?>[] onOccurrencesOf(Class<?> type) {
    return onOccurrences.stream()
        .filter(check -> check.type.isAssignableFrom(type))
        .toArray(OccurrenceCheck<?>[]::new);
  }

  // For the search to choose its shortcuts

  public boolean needEveryStep() {
    return !onSteps.isEmpty();
  }

  public boolean followMonitors() {
    return followMonitors;
  }

  /** Whether {@link #needEveryStep} holds for more than the monitors. */
  public boolean needEveryStepInFull() {
    return onSteps.size() > (followMonitors ? 1 : 0);
  }

  /** Whether {@link #needStepWith} can be true of a transition. */
  public boolean needSomeTransitions() {
    return onOccurrencesOf(Occurrence.Handled.class).length > 0;
  }

  /** Whether a step in which this happens must be built in full. */
  public boolean needStepWith(Occurrence occurrence) {
    return occurrence instanceof Occurrence.Fatal
        || onOccurrences.stream().anyMatch(check -> check.wants(occurrence));
  }

  /** What labels the edges; null if no rule needs labels. */
  public @Nullable Fairness fairness() {
    return fairness;
  }

  // For after the search

  public List<Remarks> checkValidity(ExploredGraph graph) {
    return onValidity.stream().map(check -> check.apply(graph)).toList();
  }

  public void checkGraph(ExploredGraph graph, GraphReporter out) {
    onGraph.forEach(check -> check.check(graph, out));
    if (graph.whole() && !graph.observations().lostSteps) {
      onWholeGraph.forEach(check -> check.check(graph, out));
    }
  }

  public List<Rule> rules() {
    return rules;
  }

  public DeclaredItems declaredItems() {
    return declaredItems;
  }
}
