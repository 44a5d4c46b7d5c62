package dev.statecheck.checker.internal.effects;

import dev.statecheck.checker.internal.step.Run;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.values.Text;
import dev.statecheck.model.internal.Part;
import dev.statecheck.model.internal.Site;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One history of one effect: a node in the tree of everything that it can do from one trigger. */
public final class Script {
  /** A run is a script, less the tasks that have ended without the effect's code hearing of it. */
  private static final class ScriptedRun implements Run {
    final Script script;
    final List<Task> tasks;
    @Nullable String order;

    ScriptedRun(Script script, List<Task> tasks) {
      this.script = script;
      this.tasks = tasks;
    }

    @Override
    public int part() {
      return script.part.index();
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

  final Part part;
  final Site site;
  final Object trigger;
  final @Nullable Script parent;
  final Cue cue;
  final int[] branch;
  final int depth;
  final Map<Cue, List<Script>> continuations = new ConcurrentHashMap<>(2);
  private final Take take;
  private final boolean alive;
  private final Map<List<Task>, Run> runs = new ConcurrentHashMap<>(2);

  /** The empty history. */
  Script(Part part, Site site, Object trigger) {
    this.part = part;
    this.site = site;
    this.trigger = trigger;
    this.parent = null;
    this.cue = Cue.START;
    this.branch = new int[0];
    this.depth = 0;
    this.take = Take.NOTHING;
    this.alive = true;
  }

  Script(Script parent, Cue cue, int[] branch, Take take) {
    this.part = parent.part;
    this.site = parent.site;
    this.trigger = parent.trigger;
    this.parent = parent;
    this.cue = cue;
    this.branch = branch;
    this.depth = parent.depth + 1;
    this.take = take;
    this.alive = parent.alive && !(cue instanceof Cue.End);
  }

  public static Script of(Run run) {
    return ((ScriptedRun) run).script;
  }

  /** What the effect did on the last cue. */
  public Take take() {
    return take;
  }

  Run run(List<Task> tasks) {
    Run known = runs.get(tasks);
    return known != null
        ? known
        : runs.computeIfAbsent(List.copyOf(tasks), own -> new ScriptedRun(this, own));
  }

  /** Its cues, oldest first. */
  List<Script> history() {
    ArrayDeque<Script> history = new ArrayDeque<>();
    for (Script script = this; script.parent != null; script = script.parent) {
      history.addFirst(script);
    }
    return List.copyOf(history);
  }

  private String describe() {
    StringBuilder text = new StringBuilder().append(site.id()).append(' ').append(Text.of(trigger));
    for (Script script : history()) {
      text.append(
          script.cue instanceof Cue.Complete complete
              ? complete.task() + ":" + complete.choice()
              : ";");
      text.append(Arrays.toString(script.branch));
    }
    return text.toString();
  }
}
