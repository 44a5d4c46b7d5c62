package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.value.Identity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows a path step by step, to say which earlier call, timer or message each input ends. */
public final class OriginTracker {
  /** A place on the path: an occurrence of a step, where the start is step 0. */
  public record Origin(int step, int occurrence) {}

  private static final class Tracked {
    RunningEffect run;
    final Map<Task, Origin> origins = new HashMap<>();

    Tracked(RunningEffect run) {
      this.run = run;
    }
  }

  private record InFlight(int channel, Object key, Origin origin) {}

  private final List<Tracked> runs = new ArrayList<>();
  private final List<InFlight> messages = new ArrayList<>();
  private int count;

  /**
   * Takes the path's next step, the start first. Of several that are alike, the oldest is taken to
   * be answered.
   *
   * @return where what the step's input ends began; null for an input that ends nothing
   */
  public @Nullable Origin next(Step step) {
    Origin origin = null;
    if (step.input() instanceof Input.Answer answer) {
      Tracked tracked = find(answer.pending().run());
      origin = tracked == null ? null : tracked.origins.get(answer.pending().task());
    } else if (step.input() instanceof Input.Transit transit) {
      origin = release(transit);
    }
    BitSet claimed = new BitSet();
    step.effectChanges().forEach(change -> apply(change, step, claimed));
    for (int i = 0; i < step.occurrences().size(); i++) {
      if (step.occurrences().get(i) instanceof Occurrence.Held held) {
        messages.add(
            new InFlight(held.channel(), Identity.of(held.message()), new Origin(count, i)));
      }
    }
    count++;
    return origin;
  }

  private @Nullable Origin release(Input.Transit transit) {
    Object key = Identity.of(transit.message());
    for (int i = 0; i < messages.size(); i++) {
      if (messages.get(i).channel == transit.channel() && messages.get(i).key.equals(key)) {
        return (transit.fate() == Input.Fate.DUPLICATED ? messages.get(i) : messages.remove(i))
            .origin;
      }
    }
    return null;
  }

  private void apply(EffectChange change, Step step, BitSet claimed) {
    Tracked tracked = change.before() == null ? null : find(change.before());
    RunningEffect after = change.after();
    if (after == null) {
      runs.remove(tracked);
      return;
    }
    if (tracked == null) {
      tracked = new Tracked(after);
      runs.add(tracked);
    }
    tracked.run = after;
    for (int i = 0; i < step.occurrences().size(); i++) {
      if (!claimed.get(i)
          && step.occurrences().get(i) instanceof Occurrence.Begins begins
          && begins.task() != null
          && after.tasks().contains(begins.task())
          && tracked.origins.putIfAbsent(begins.task(), new Origin(count, i)) == null) {
        claimed.set(i);
      }
    }
  }

  private @Nullable Tracked find(RunningEffect run) {
    return runs.stream().filter(tracked -> tracked.run.equals(run)).findFirst().orElse(null);
  }
}
