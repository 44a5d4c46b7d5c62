package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.spec.ChannelSpec;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.model.internal.Instance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which bound, if any, a step would cross. */
public final class Bounds {
  private final SpecModel spec;

  Bounds(SpecModel spec) {
    this.spec = spec;
  }

  /** For the whole state, which is a snapshot in a composition. */
  public @Nullable Cut onState(Object state) {
    for (int i = 0; i < spec.bounds.size(); i++) {
      if (!spec.bounds.get(i).holds(state)) {
        return new Cut(spec.bounds.get(i).name(), false);
      }
    }
    return null;
  }

  /** A lone feature is held to its bounds in each state that it passes through. */
  @Nullable Cut onPassedState(Object state) {
    return spec.wiring.composed() ? null : onState(state);
  }

  @Nullable Cut onSnapshot(Configuration settled) {
    return spec.bounds.isEmpty() ? null : onState(settled.state());
  }

  @Nullable Cut onCalls(List<Occurrence> occurrences, RunningEffects after) {
    for (Occurrence occurrence : occurrences) {
      if (occurrence instanceof Occurrence.Called called && called.task() != null) {
        MethodKey method = called.call().key();
        if (after.unanswered(method::equals) > spec.maxUnanswered()) {
          return new Cut(
              "up to " + Text.count(spec.maxUnanswered(), "unanswered call") + " of " + method,
              true);
        }
      }
    }
    return null;
  }

  public Cut full(ChannelSpec channel) {
    List<Instance> instances = spec.wiring.instances();
    return new Cut(
        "up to %s in flight from %s to %s"
            .formatted(
                Text.count(channel.capacity(), "message"),
                instances.get(channel.from()).name(),
                instances.get(channel.to()).name()),
        false);
  }
}
