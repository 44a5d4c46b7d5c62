package dev.statecheck.checker.internal.step;

import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node of the graph: the state, and everything that is still under way. To compare two, use their
 * nodes in the graph; {@code equals} is only as good as the states' own.
 *
 * @param locals one for each instance
 * @param channels one for each of the spec's channels
 * @param memory what the spec remembers of the run so far
 */
public record Configuration(
    Wiring wiring, List<LocalConfiguration> locals, List<ChannelContents> channels, Memory memory) {

  /** {@code state} with nothing under way. */
  public static Configuration atRest(Wiring wiring, Object state, int channels) {
    List<LocalConfiguration> locals = new ArrayList<>();
    for (Object own : wiring.statesIn(state)) {
      locals.add(new LocalConfiguration(own, RunningEffects.NONE));
    }
    return new Configuration(
        wiring, locals, Collections.nCopies(channels, ChannelContents.EMPTY), Memory.NONE);
  }

  public Configuration with(Memory other) {
    return new Configuration(wiring, locals, channels, other);
  }

  /** The feature's state, or the composition's snapshot. */
  public Object state() {
    return wiring.stateFrom(states());
  }

  public @Nullable Object stateOf(int instance) {
    return locals.get(instance).state();
  }

  /** Each instance's state, as a new array. */
  public @Nullable Object[] states() {
    @Nullable Object[] states = new Object[locals.size()];
    for (int instance = 0; instance < states.length; instance++) {
      states[instance] = stateOf(instance);
    }
    return states;
  }

  /** Every unanswered call, running timer and queued action. */
  public List<PendingTask> pending() {
    List<PendingTask> pending = new ArrayList<>();
    for (LocalConfiguration local : locals) {
      for (RunningEffect run : local.work().all()) {
        run.tasks().forEach(task -> pending.add(new PendingTask(run, task)));
      }
    }
    return pending;
  }
}
