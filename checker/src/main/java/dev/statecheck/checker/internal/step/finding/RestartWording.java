package dev.statecheck.checker.internal.step.finding;

import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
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

  /**
   * What transition effects still waited for when the process of {@code part} died. Nothing makes
   * up for that.
   */
  static List<String> losses(Step part, boolean first) {
    List<Task> tasks = new ArrayList<>();
    if (first && part.from() != null) {
      part.from().pending().stream()
          .filter(pending -> isOfTransition(pending.run().site()) && !pending.run().isOrphan())
          .forEach(pending -> tasks.add(pending.task()));
    }
    if (part.input() instanceof Input.Answer answer) {
      tasks.remove(answer.pending().task());
    }
    for (Occurrence occurrence : part.occurrences()) {
      if (occurrence instanceof Occurrence.TimerStarted timer && isOfTransition(timer.site())) {
        tasks.add(timer.task());
      } else if (occurrence instanceof Occurrence.Called called && isOfTransition(called.site())) {
        Optional.ofNullable(called.task()).ifPresent(tasks::add);
      }
    }
    List<String> notes = new ArrayList<>();
    for (Task task : tasks) {
      if (task instanceof Task.Timer timer) {
        notes.add("the timer for " + Text.of(timer.action()) + " is lost");
      } else if (task instanceof Task.Unanswered waiting && waiting.call().key().returnsStage()) {
        notes.add("the answer to " + waiting.call() + " is lost");
      }
    }
    return notes;
  }

  private static boolean isOfTransition(Site site) {
    return site.cause() instanceof Site.Cause.Move;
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
