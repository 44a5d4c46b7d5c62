package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Site;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One history of one effect: a node in the tree of everything that it can do from one trigger. */
public final class EffectHistory {
  /** A run is a script, less the tasks that have ended without the effect's code hearing of it. */
  private static final class ScriptedRun implements RunningEffect {
    final EffectHistory script;
    final List<Task> tasks;
    @Nullable String order;

    ScriptedRun(EffectHistory script, List<Task> tasks) {
      this.script = script;
      this.tasks = tasks;
    }

    @Override
    public int instance() {
      return script.instance.index();
    }

    @Override
    public Site site() {
      return script.site;
    }

    @Override
    public boolean alive() {
      return script.alive;
    }

    @Override
    public List<Task> tasks() {
      return tasks;
    }

    @Override
    public String order() {
      if (order == null) {
        order = script.describe() + tasks.stream().map(Task::ordinal).toList();
      }
      return order;
    }
  }

  final Instance instance;
  final Site site;
  final Object trigger;
  final @Nullable EffectHistory parent;
  final EffectInput cue;
  final int[] branch;
  final int depth;
  final Map<EffectInput, List<EffectHistory>> continuations = new ConcurrentHashMap<>(2);
  private final EffectOutcome take;
  private final boolean alive;
  private final Map<List<Task>, RunningEffect> runs = new ConcurrentHashMap<>(2);

  /** The empty history. */
  EffectHistory(Instance instance, Site site, Object trigger) {
    this.instance = instance;
    this.site = site;
    this.trigger = trigger;
    this.parent = null;
    this.cue = EffectInput.START;
    this.branch = new int[0];
    this.depth = 0;
    this.take = EffectOutcome.NOTHING;
    this.alive = true;
  }

  EffectHistory(EffectHistory parent, EffectInput cue, int[] branch, EffectOutcome take) {
    this.instance = parent.instance;
    this.site = parent.site;
    this.trigger = parent.trigger;
    this.parent = parent;
    this.cue = cue;
    this.branch = branch;
    this.depth = parent.depth + 1;
    this.take = take;
    this.alive = parent.alive && !(cue instanceof EffectInput.End);
  }

  public static EffectHistory of(RunningEffect run) {
    return ((ScriptedRun) run).script;
  }

  /** What the effect did on the last cue. */
  public EffectOutcome take() {
    return take;
  }

  RunningEffect run(List<Task> tasks) {
    RunningEffect known = runs.get(tasks);
    return known != null
        ? known
        : runs.computeIfAbsent(List.copyOf(tasks), own -> new ScriptedRun(this, own));
  }

  /** Its cues, oldest first. */
  List<EffectHistory> history() {
    ArrayDeque<EffectHistory> history = new ArrayDeque<>();
    for (EffectHistory script = this; script.parent != null; script = script.parent) {
      history.addFirst(script);
    }
    return List.copyOf(history);
  }

  private String describe() {
    StringBuilder text = new StringBuilder().append(site.id()).append(' ').append(Text.of(trigger));
    for (EffectHistory script : history()) {
      text.append(
          script.cue instanceof EffectInput.Complete complete
              ? complete.task() + ":" + complete.choice()
              : ";");
      text.append(Arrays.toString(script.branch));
    }
    return text.toString();
  }
}
