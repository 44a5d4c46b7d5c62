package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.EffectChange;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Site;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One history of one effect: a node in the tree of everything that it can do from one trigger. */
public final class EffectHistory {
  /**
   * A running effect: its history, less the tasks that have ended without the effect's code hearing
   * of it.
   */
  private static final class HistoryWithTasks implements RunningEffect {
    final EffectHistory history;
    final List<Task> tasks;
    @Nullable String order;

    HistoryWithTasks(EffectHistory history, List<Task> tasks) {
      this.history = history;
      this.tasks = tasks;
    }

    @Override
    public int instance() {
      return history.instance.index();
    }

    @Override
    public Site site() {
      return history.site;
    }

    @Override
    public boolean alive() {
      return history.alive;
    }

    @Override
    public boolean isOrphan() {
      return history.orphaned;
    }

    @Override
    public List<Task> tasks() {
      return tasks;
    }

    @Override
    public String order() {
      if (order == null) {
        order = site().id() + " " + Text.of(history.trigger) + sinceTrigger();
      }
      return order;
    }

    String sinceTrigger() {
      return history.describe() + tasks.stream().map(Task::ordinal).toList();
    }
  }

  final Instance instance;
  final Site site;
  final Object trigger;
  final @Nullable EffectHistory parent;
  final EffectInput input;
  final int[] branch;
  final int depth;
  final boolean orphaned;
  final Map<EffectInput, List<EffectHistory>> continuations = new ConcurrentHashMap<>(2);

  /**
   * Whether it is a branch with complete stages that is of use only if the scope ends in the same
   * step. Otherwise a later step, in which they complete, does the same. Set before it is shared.
   */
  boolean needsEndOfScope;

  private final EffectOutcome outcome;
  private final boolean alive;
  private final Map<List<Task>, RunningEffect> runs = new ConcurrentHashMap<>(2);

  /** The empty history. */
  EffectHistory(Instance instance, Site site, Object trigger) {
    this.instance = instance;
    this.site = site;
    this.trigger = trigger;
    this.parent = null;
    this.input = EffectInput.START;
    this.branch = new int[0];
    this.depth = 0;
    this.outcome = EffectOutcome.NOTHING;
    this.alive = true;
    this.orphaned = false;
  }

  EffectHistory(EffectHistory parent, EffectInput input, int[] branch, EffectOutcome outcome) {
    this.instance = parent.instance;
    this.site = parent.site;
    this.trigger = parent.trigger;
    this.parent = parent;
    this.input = input;
    this.branch = branch;
    this.depth = parent.depth + 1;
    this.outcome = outcome;
    this.orphaned = parent.orphaned || input instanceof EffectInput.Death;
    this.alive = parent.alive && !orphaned && !(input instanceof EffectInput.End);
  }

  public static EffectHistory of(RunningEffect run) {
    return ((HistoryWithTasks) run).history;
  }

  /**
   * The same for runs that differ only in their instance, or in which of two equal triggers they
   * had.
   */
  public static Object keyByEquals(RunningEffect run) {
    return run instanceof HistoryWithTasks effect
        ? List.of(run.site(), Identity.of(of(run).trigger), effect.sinceTrigger())
        : run;
  }

  /** Whether a step with these changes takes a branch that needs the end of its scope, in vain. */
  public static boolean isNeedless(List<EffectChange> changes) {
    int open = 0;
    for (int i = 0; i < changes.size(); i++) {
      open += needsEnd(changes.get(i).after()) - needsEnd(changes.get(i).before());
    }
    return open > 0;
  }

  private static int needsEnd(@Nullable RunningEffect run) {
    return run != null && of(run).needsEndOfScope ? 1 : 0;
  }

  /** What the effect did on the last input. */
  public EffectOutcome outcome() {
    return outcome;
  }

  List<EffectHistory> stoppedBy(EffectInput next, Occurrence.Fatal fatal) {
    return List.of(new EffectHistory(this, next, new int[0], EffectOutcome.of(fatal)));
  }

  RunningEffect run(List<Task> tasks) {
    RunningEffect known = runs.get(tasks);
    return known != null
        ? known
        : runs.computeIfAbsent(List.copyOf(tasks), own -> new HistoryWithTasks(this, own));
  }

  /** The earliest history on the way here from which the effect goes on alike, with these tasks. */
  EffectHistory earliestAlike(List<Task> tasks) {
    EffectHistory earliest = this;
    if (!outcome.callbackState().listening().isEmpty()) {
      for (EffectHistory past = this;
          past.parent != null && Collections.disjoint(past.outcome.tasks(), tasks);
          past = past.parent) {
        if (past.parent.outcome.callbackState().equals(outcome.callbackState())) {
          earliest = past.parent;
        }
      }
    }
    return earliest;
  }

  /** The histories that lead here, one for each input, oldest first. */
  List<EffectHistory> fromStart() {
    ArrayDeque<EffectHistory> path = new ArrayDeque<>();
    for (EffectHistory history = this; history.parent != null; history = history.parent) {
      path.addFirst(history);
    }
    return List.copyOf(path);
  }

  private String describe() {
    StringBuilder text = new StringBuilder();
    for (EffectHistory history : fromStart()) {
      text.append(
          history.input instanceof EffectInput.Complete complete
              ? complete.task() + ":" + complete.choice()
              : history.input instanceof EffectInput.Late late
                  ? "!" + late.task()
                  : history.input instanceof EffectInput.Death ? "x" : ";");
      text.append(Arrays.toString(history.branch));
    }
    return text.toString();
  }
}
