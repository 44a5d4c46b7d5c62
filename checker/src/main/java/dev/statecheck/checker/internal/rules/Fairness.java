package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.spec.FairSetting;
import dev.statecheck.checker.internal.spec.Liveness;
import dev.statecheck.checker.internal.spec.Parts;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.EffectChange;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Interner;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Labels nodes and edges with what {@code leads-to} needs to know. An obligation is something that
 * a fair run does not put off for ever: a run of an effect that waits for an answer or a timer, a
 * message in a channel, or a fair action that is possible. Thread-safe.
 */
public final class Fairness {
  /**
   * {@code p} and {@code q} have a bit for each property. For {@code settles}, p holds everywhere.
   */
  record NodeLabel(long p, long q, Set<Object> obligations) {}

  /**
   * What the states within a step do to each property, and the obligations that the step meets.
   *
   * @param clears a state had q
   * @param sets a state had p, and neither it nor a later one had q
   * @param unprompted the step can still happen when users and free events have stopped; set only
   *     if some property asks
   */
  record EdgeLabel(long clears, long sets, Set<Object> met, boolean unprompted) {}

  private record Message(int channel, Object identity) {}

  /** {@code value} is null unless the setting is for each value. */
  private record FairAction(int instance, FairSetting setting, @Nullable Object value) {}

  private static final EdgeLabel PLAIN = new EdgeLabel(0, 0, Set.of(), false);

  private final SpecModel spec;
  private final boolean settles;
  private final Interner<NodeLabel> nodeLabels = new Interner<>();
  private final Interner<EdgeLabel> edgeLabels = new Interner<>();

  Fairness(SpecModel spec) {
    this.spec = spec;
    this.settles = spec.liveness.stream().anyMatch(Liveness::settles);
    edgeLabels.code(PLAIN, PLAIN);
  }

  /** Whether a transition that starts and ends no effect can have a label. */
  public boolean labelsPlainTransitions() {
    return !spec.fair.isEmpty();
  }

  NodeLabel node(int code) {
    return nodeLabels.value(code);
  }

  EdgeLabel edge(int code) {
    return edgeLabels.value(code);
  }

  /** Adds to {@code possible} the fair actions that {@code step} takes, even if a bound cuts it. */
  public void noteFairActions(Step step, Set<Object> possible) {
    for (int i = 0; i < spec.fair.size(); i++) {
      Object obligation = obligationOf(spec.fair.get(i), step);
      if (obligation != null) {
        possible.add(obligation);
      }
    }
  }

  /** The obligation under {@code setting} that {@code step} shows to be possible, and meets. */
  static @Nullable Object obligationOf(FairSetting setting, Step step) {
    if (!step.input().isFree()
        || step.mayNeverHappen()
        || step.input() instanceof Input.Answer
        || !setting.action().matches(step.action())
        || (step.to() != null && !step.isTransition())) {
      return null;
    }
    boolean forEach = setting.strength() == FairSetting.Strength.FOR_EACH;
    return new FairAction(
        step.input().instance(), setting, forEach ? Identity.of(step.action()) : null);
  }

  /**
   * The obligation to a run, if there is one. Any change of a run is progress, unless it listens:
   * then it can come back to where it was, and its oldest other task stands for it.
   */
  private static @Nullable Object owedTo(@Nullable RunningEffect run) {
    if (run == null || run.tasks().isEmpty()) {
      return null;
    }
    return run.tasks().stream().noneMatch(Task.Listening.class::isInstance)
        ? run
        : run.tasks().stream()
            .filter(task -> !(task instanceof Task.Listening))
            .min(Comparator.comparingInt(Task::ordinal))
            .orElse(null);
  }

  /** Whether being possible again and again is enough to demand it. */
  static boolean isStrong(Object obligation) {
    return obligation instanceof FairAction action
        && action.setting.strength() == FairSetting.Strength.STRONG;
  }

  /**
   * Those of the obligations that count for {@code property}: no fair action does for {@code
   * settles}.
   */
  Set<Object> countingFor(Liveness property, Set<Object> obligations) {
    return property.settles() && !spec.fair.isEmpty()
        ? obligations.stream()
            .filter(one -> !(one instanceof FairAction))
            .collect(Collectors.toSet())
        : obligations;
  }

  /**
   * The obligations that {@code step} is a way to meet, because it has the input that they wait
   * for.
   */
  Set<Object> demanding(Step step) {
    Set<Object> obligations = new HashSet<>();
    if (step.restarts()) {
      return obligations;
    }
    noteFairActions(step, obligations);
    if (step.input() instanceof Input.Answer answer
        && !(answer.pending().task() instanceof Task.Listening)) {
      obligations.add(owedTo(answer.pending().run()));
    } else if (step.input() instanceof Input.Transit transit
        && transit.fate() != Input.Fate.DUPLICATED) {
      obligations.add(new Message(transit.channel(), Identity.exact(transit.message())));
    }
    return obligations;
  }

  /** {@code obligations} holds the node's possible fair actions, and is taken over. */
  public int label(Configuration node, Set<Object> obligations) {
    for (LocalConfiguration local : node.locals()) {
      for (RunningEffect run : local.work().all()) {
        Optional.ofNullable(owedTo(run)).ifPresent(obligations::add);
      }
    }
    for (int channel = 0; channel < node.channels().size(); channel++) {
      for (Object message : node.channels().get(channel).messages()) {
        obligations.add(new Message(channel, Identity.exact(message)));
      }
    }
    Object state = node.state();
    NodeLabel label =
        new NodeLabel(
            bits(property -> property.settles() || isOwedIn(property, state)),
            bits(property -> property.isMet(state, node.memory().monitors())),
            obligations);
    return nodeLabels.code(label, label);
  }

  /** 0 for a step that meets no obligation and passes through nothing of note. */
  public int label(Step step) {
    long clears = 0;
    long sets = 0;
    for (Object state : step.passedThrough()) {
      long q = bits(property -> !property.settles() && property.isMet(state, List.of()));
      clears |= q;
      sets = (sets | bits(property -> isOwedIn(property, state))) & ~q;
    }
    Set<Object> met = metBy(step);
    Parts.FromOutside outside = step.input().fromOutside();
    boolean unprompted =
        settles && (outside == null ? !step.input().isFree() : outside.unprompted());
    if (clears == 0 && sets == 0 && met.isEmpty() && !unprompted) {
      return 0;
    }
    EdgeLabel label = new EdgeLabel(clears, sets, met, unprompted);
    return edgeLabels.code(label, label);
  }

  /** The obligations that {@code step} meets, also by ending an effect that waits. */
  Set<Object> metBy(Step step) {
    Set<Object> met = new HashSet<>();
    for (EffectChange change : step.effectChanges()) {
      Object owed = owedTo(change.before());
      if (owed != null && !owed.equals(owedTo(change.after()))) {
        met.add(owed);
      }
    }
    if (step.input() instanceof Input.Transit transit && transit.fate() != Input.Fate.DUPLICATED) {
      met.add(new Message(transit.channel(), Identity.exact(transit.message())));
    }
    noteFairActions(step, met);
    return met;
  }

  private static boolean isOwedIn(Liveness property, Object state) {
    return property instanceof Liveness.LeadsTo leadsTo && leadsTo.p().holds(state);
  }

  private long bits(Predicate<Liveness> holds) {
    long bits = 0;
    for (int i = 0; i < spec.liveness.size(); i++) {
      bits |= holds.test(spec.liveness.get(i)) ? 1L << i : 0;
    }
    return bits;
  }
}
