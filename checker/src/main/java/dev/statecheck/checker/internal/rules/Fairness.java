package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.LeadsTo;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.EffectChange;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Interner;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;

/**
 * Labels nodes and edges with what {@code leads-to} needs to know. An obligation is something that
 * a fair run does not put off for ever: a run of an effect that waits for an answer or a timer, a
 * message in a channel, or a fair action that is possible. Thread-safe.
 */
public final class Fairness {
  /** {@code p} and {@code q} have a bit for each property. */
  record NodeLabel(long p, long q, Set<Object> obligations) {}

  /**
   * What the states within a step do to each property, and the obligations that the step meets.
   *
   * @param clears a state had q
   * @param sets a state had p, and neither it nor a later one had q
   */
  record EdgeLabel(long clears, long sets, Set<Object> met) {}

  private record Message(int channel, Object identity) {}

  private record FairAction(int instance, int number) {}

  private static final EdgeLabel PLAIN = new EdgeLabel(0, 0, Set.of());

  private final SpecModel spec;
  private final Interner<NodeLabel> nodeLabels = new Interner<>();
  private final Interner<EdgeLabel> edgeLabels = new Interner<>();

  Fairness(SpecModel spec) {
    this.spec = spec;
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
    boolean free =
        step.input() instanceof Input.Dispatch
            || (step.input() instanceof Input.Event event && !event.isRepeat());
    for (int i = 0; free && i < spec.fair.size(); i++) {
      if (spec.fair.get(i).matches(step.action()) && (step.isTransition() || step.to() == null)) {
        possible.add(new FairAction(step.input().instance(), i));
      }
    }
  }

  /**
   * The obligations that {@code step} is a way to meet, because it has the input that they wait
   * for.
   */
  Set<Object> demanding(Step step) {
    Set<Object> obligations = new HashSet<>();
    noteFairActions(step, obligations);
    if (step.input() instanceof Input.Answer answer) {
      obligations.add(answer.pending().run());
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
        if (!run.tasks().isEmpty()) {
          obligations.add(run);
        }
      }
    }
    for (int channel = 0; channel < node.channels().size(); channel++) {
      for (Object message : node.channels().get(channel).messages()) {
        obligations.add(new Message(channel, Identity.exact(message)));
      }
    }
    Object state = node.state();
    NodeLabel label = new NodeLabel(bits(state, LeadsTo::p), bits(state, LeadsTo::q), obligations);
    return nodeLabels.code(label, label);
  }

  /** 0 for a step that meets no obligation and passes through nothing of note. */
  public int label(Step step) {
    long clears = 0;
    long sets = 0;
    for (Object state : step.passedThrough()) {
      long q = bits(state, LeadsTo::q);
      clears |= q;
      sets = (sets | bits(state, LeadsTo::p)) & ~q;
    }
    Set<Object> met = new HashSet<>();
    // A run never returns to an earlier history, so any change of it on a loop is progress.
    for (EffectChange change : step.effectChanges()) {
      if (change.before() != null && !change.before().tasks().isEmpty()) {
        met.add(change.before());
      }
    }
    if (step.input() instanceof Input.Transit transit && transit.fate() != Input.Fate.DUPLICATED) {
      met.add(new Message(transit.channel(), Identity.exact(transit.message())));
    }
    noteFairActions(step, met);
    if (clears == 0 && sets == 0 && met.isEmpty()) {
      return 0;
    }
    EdgeLabel label = new EdgeLabel(clears, sets, met);
    return edgeLabels.code(label, label);
  }

  private long bits(Object state, Function<LeadsTo, Condition> side) {
    long bits = 0;
    for (int i = 0; i < spec.leadsTo.size(); i++) {
      bits |= side.apply(spec.leadsTo.get(i)).holds(state) ? 1L << i : 0;
    }
    return bits;
  }
}
