package dev.statecheck.comparison;

import dev.statecheck.comparison.NaiveInputs.Input;
import dev.statecheck.comparison.NaiveStep.Cut;
import dev.statecheck.comparison.Plan.Condition;
import dev.statecheck.comparison.Situation.Completion;
import dev.statecheck.comparison.Situation.ForStage;
import dev.statecheck.comparison.Situation.Run;
import dev.statecheck.comparison.Situation.Wait;
import dev.statecheck.comparison.Vocabulary.Signal;
import dev.statecheck.comparison.Vocabulary.Tone;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Breadth-first search over a plan, with every step and situation kept in plain collections. */
final class NaiveSearch {
  private static final int STEPS_PER_NODE = 16;

  /** The plan is not worth the wait. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLarge() {
      super(null, null, false, false);
    }
  }

  final List<NaiveNode> nodes = new ArrayList<>();
  final Set<List<@Nullable Value>> states = new HashSet<>();

  /** The length of the shortest trace, by rule and subject. */
  final Map<String, Integer> findings = new TreeMap<>();

  /** As {@link #findings}, for the dead ends if nothing past a cut step counts as a way out. */
  final Map<String, Integer> stuckWithinBounds = new TreeMap<>();

  /** The {@code leadsTo} properties that are owed where only cut steps are left to a fair run. */
  Set<String> owedAtBounds = Set.of();

  final Set<Cut> cuts = EnumSet.noneOf(Cut.class);
  boolean incomplete;

  /**
   * The first step that dispatches for ever. How much of such a step is seen is the checker's
   * choice, so the search ends there.
   */
  @Nullable Endless endless;

  record Endless(String subject, int length) {}

  private final Plan plan;
  private final int maxNodes;
  private final NaiveNode root;
  private final Map<Situation, NaiveNode> known = new HashMap<>();
  private final Set<List<@Nullable Value>> checked = new HashSet<>();
  private final Set<String> used = new HashSet<>();
  private final Set<String> pastBounds = new HashSet<>();
  private final Set<String> pastCalls = new HashSet<>();
  private boolean lostSteps;
  private int steps;

  NaiveSearch(Plan plan, int maxNodes) {
    this.maxNodes = maxNodes;
    this.plan = plan;
    this.root = new NaiveNode(Situation.atRest(plan.initialStates()), -1);
    follow(root, new Input(-1, null, NaivePost::start));
    for (int i = 0; i < nodes.size() && endless == null; i++) {
      NaiveNode node = nodes.get(i);
      NaiveInputs.of(plan, node.situation).forEach(input -> follow(node, input));
    }
    if (endless == null) {
      Map<String, Integer> onClosing = new HashMap<>();
      nodes.forEach(node -> close(node.situation, NaivePost::close, node.depth + 1, onClosing));
      onClosing.forEach(findings::putIfAbsent);
      NaiveProgress progress = new NaiveProgress(plan, root, nodes);
      progress.deadEnds(true, this::found);
      progress.deadEnds(false, (key, length) -> stuckWithinBounds.merge(key, length, Math::min));
      owedAtBounds = progress.owedAtBounds();
      progress.leadsTo(this::found);
      findAbsences();
    }
  }

  /** Workers share the nodes of a level only if there are many. */
  long widestLevel() {
    return nodes.stream()
        .collect(Collectors.groupingBy(node -> node.depth, Collectors.counting()))
        .values()
        .stream()
        .reduce(0L, Math::max);
  }

  private void follow(NaiveNode from, Input input) {
    for (NaiveStep step : NaiveStep.all(plan, from.situation, input.apply())) {
      if (++steps > maxNodes * STEPS_PER_NODE) {
        throw new TooLarge();
      }
      if (step.endless) {

        endless = endless == null ? new Endless(step.handled.get(0), from.depth + 1) : endless;
        return;
      }
      rules(step, from.depth + 1);
      for (Object pattern : plan.rules().fair()) {
        if (input.unasked() != null
            && Vocabulary.matches(pattern, input.unasked())
            && (!step.handled.isEmpty() || step.to == null)) {
          from.obligations.add(List.of(input.part(), pattern));
          step.met.add(List.of(input.part(), pattern));
        }
      }
      NaiveNode target = step.to == null ? null : node(step.to, from.depth + 1);
      from.transitions += target == null || step.handled.isEmpty() ? 0 : 1;
      from.edges.add(
          new NaiveNode.Edge(
              target,
              step.visited,
              step.changedParts,
              step.met,
              step.cut == null ? null : step.states()));
    }
  }

  /** Takes a step that closes the store or comes after that, and then each completion. */
  private void close(
      Situation from, Consumer<NaivePost> input, int length, Map<String, Integer> found) {
    for (NaiveStep step : NaiveStep.all(plan, from, input)) {
      step.findings.forEach(key -> found.merge(key, length, Math::min));
      for (int index = 0; index < step.to.parts().size(); index++) {
        int part = index;
        for (Run run : step.to.parts().get(part).distinctRuns()) {
          for (Wait wait : run.waits()) {
            // Only a chained call runs any code, and to leave a call unanswered never helps a rule.
            if (wait instanceof ForStage stage
                && stage.await() != null
                && stage.await().chained()) {
              close(
                  step.to,
                  post -> post.completeAfterClosing(part, run, wait, Completion.TRUE),
                  length + 1,
                  found);
            }
          }
        }
      }
    }
  }

  private NaiveNode node(Situation situation, int depth) {
    if (nodes.size() > maxNodes || pilesUp(situation)) {
      throw new TooLarge();
    }
    return known.computeIfAbsent(
        situation,
        unused -> {
          nodes.add(new NaiveNode(situation, depth));
          return nodes.get(nodes.size() - 1);
        });
  }

  private static boolean pilesUp(Situation situation) {
    return situation.parts().stream()
        .anyMatch(part -> part.loose().values().stream().anyMatch(count -> count > 3));
  }

  private void rules(NaiveStep step, int length) {
    if (step.cut != null) {
      cuts.add(step.cut);
      pastBounds.addAll(step.seen);
      if (step.cut == Cut.CALLS) {
        pastCalls.addAll(step.seen);
      }
      if (step.cut != Cut.STATE) {
        step.findings.forEach(key -> found(key, length));
        step.visited.forEach(state -> check(List.of(state), length));
        check(step.states(), length);
      }
      return;
    }
    step.findings.forEach(key -> found(key, length));
    used.addAll(step.seen);
    if (step.to == null) {
      lostSteps = true;
      return;
    }
    step.visited.forEach(state -> reach(List.of(state), length));
    reach(step.to.states(), length);
  }

  private void reach(List<@Nullable Value> state, int length) {
    states.add(state);
    check(state, length);
  }

  private void check(List<@Nullable Value> state, int length) {
    Condition invariant = plan.rules().invariant();
    if (checked.add(state) && invariant != null && !plan.holds(invariant, state)) {
      found("impossible-state " + RealSpecs.INVARIANT, length);
    }
  }

  private void found(String key, int length) {
    findings.merge(key, length, Math::min);
  }

  private void findAbsences() {
    Map<String, String> rules = declarations();
    rules.keySet().removeAll(used);
    boolean hidden =
        pastCalls.stream().anyMatch(subject -> "unreachable-state".equals(rules.get(subject)));
    incomplete =
        (hidden && plan.surroundings().maxUnanswered() == 0) || (nodes.isEmpty() && !lostSteps);
    if (incomplete || lostSteps) {
      return;
    }
    rules.keySet().removeAll(pastBounds);
    rules.forEach((subject, rule) -> found(rule + " " + subject, 0));
    Condition example = plan.rules().reachable();
    if (example != null && checked.stream().noneMatch(state -> plan.holds(example, state))) {
      found("unreachable-state " + RealSpecs.REACHABLE, 0);
    }
  }

  /** The rule that each declared state and action breaks if it never occurs. */
  private Map<String, String> declarations() {
    Map<String, String> rules = new HashMap<>();
    for (int part = 0; part < plan.partCount(); part++) {
      String prefix = plan.prefix(part);
      Unit unit = plan.unitOf(part);
      Value.ALL.forEach(state -> rules.put(prefix + state.name(), "unreachable-state"));
      if (unit.nested()) {
        Stream.of(Tone.values())
            .forEach(tone -> rules.put(prefix + "Done." + tone, "unreachable-state"));
      }
      Stream.of(
              Vocabulary.PRESSES,
              unit.declared(),
              plan.surroundings().signals() ? List.of(Signal.values()) : List.of())
          .flatMap(List::stream)
          .forEach(action -> rules.put(prefix + Vocabulary.nameOf(action), "unused-action"));
    }
    return rules;
  }
}
