package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.step.ObjectEvent;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.value.Durations;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Site;
import java.util.List;

/** Words the commands, calls and timers of one step, with their values. */
final class StepEffects {
  /** Empty for what an arrow leaves out. */
  private static final Occurrence.Visitor<String> TEXT =
      new Occurrence.Visitor<>(
          started -> "",
          stopped -> "",
          died -> "",
          handled -> handled.reenters() ? "re-enter" : "",
          ignored -> "",
          handlerFailed -> "",
          effectStarted ->
              effectStarted.site().cause() instanceof Site.Cause.Request
                  ? Text.of(effectStarted.trigger())
                  : "",
          cleanedUp -> "",
          called -> called.call().toString(),
          timerStarted ->
              timerStarted.task().action() instanceof ObjectEvent
                      && timerStarted.task().delay().isZero()
                  ? ""
                  : "timer " + Durations.text(timerStarted.task().delay()),
          timerCancelled -> "",
          queued -> "",
          commandDropped -> Text.of(commandDropped.command()) + " (never run)",
          sent -> Text.of(sent.message()),
          held -> "",
          read -> "",
          partTaken -> "",
          effectFailed -> "",
          callbackTaken -> "",
          leaked -> "",
          fatal -> "");

  private StepEffects() {}

  static List<String> of(List<Occurrence> occurrences) {
    return occurrences.stream()
        .map(one -> one.accept(TEXT))
        .filter(text -> !text.isEmpty())
        .toList();
  }
}
