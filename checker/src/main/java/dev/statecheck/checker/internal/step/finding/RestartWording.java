package dev.statecheck.checker.internal.step.finding;

import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Words where a process dies, and what the next one does again. */
public final class RestartWording {
  private RestartWording() {}

  /** What follows the name of a step's input if the process dies within that step. */
  public static String afterInput(Step step) {
    return step.restarts() && !(step.input() instanceof Input.Restart)
        ? ", then " + Input.Restart.NAME
        : "";
  }

  /** {@code first} says that it ends the process which got the step's input. */
  public static String death(Occurrence.Died died, boolean first) {
    return "the process dies"
        + switch (died.point().before()) {
          case NOTHING -> "";
          case EFFECT -> " before " + died.next();
          case SAVE ->
              first && died.point().passed() == 0
                  ? " before it saves this step"
                  : " before its next save";
        };
  }

  /** For what an instance does as it resumes; empty if that reads as in any other step. */
  public static Optional<String> again(Occurrence occurrence) {
    if (occurrence instanceof Occurrence.EffectStarted effect
        && !(effect.site().cause() instanceof Site.Cause.Timer)) {
      return Optional.of(
          "runs "
              + (effect.site().endsWithState()
                  ? effect.site() + " again"
                  : "the unfinished command " + Text.of(effect.trigger())));
    }
    return occurrence instanceof Occurrence.TimerStarted timer
            && timer.site().cause() instanceof Site.Cause.Timer
        ? Optional.of("the timer for " + Text.of(timer.task().action()) + " goes on")
        : Optional.empty();
  }

  /** A step for each process that takes part in {@code step}, with only its occurrences. */
  static List<Step> byProcess(Step step, Wiring wiring) {
    List<Step> parts = new ArrayList<>();
    List<Occurrence> all = step.occurrences();
    for (int start = 0, end = 0; end <= all.size(); end++) {
      if (end == all.size() || all.get(end) instanceof Occurrence.Died) {
        Input input = start == 0 ? step.input() : new Input.Restart(wiring.composed() ? -1 : 0);
        parts.add(
            new Step(
                step.from(), input, step.action(), all.subList(start, end), List.of(), null, null));
        start = end + 1;
      }
    }
    return parts;
  }
}
