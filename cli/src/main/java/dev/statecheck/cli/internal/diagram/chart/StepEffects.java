package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Site;
import java.util.ArrayList;
import java.util.List;

/** Words the commands, calls and timers of one step, with their values. */
final class StepEffects {
  private StepEffects() {}

  static List<String> of(List<Occurrence> occurrences) {
    List<String> deeds = new ArrayList<>();
    for (Occurrence occurrence : occurrences) {
      if (occurrence instanceof Occurrence.EffectStarted effect
          && effect.site().cause() instanceof Site.Cause.Request) {
        deeds.add(Text.of(effect.trigger()));
      } else if (occurrence instanceof Occurrence.CommandDropped dropped) {
        deeds.add(Text.of(dropped.command()) + " (never run)");
      } else if (occurrence instanceof Occurrence.Sent sent) {
        deeds.add(Text.of(sent.message()));
      } else if (occurrence instanceof Occurrence.Called called) {
        deeds.add(called.call().toString());
      } else if (occurrence instanceof Occurrence.TimerStarted timer) {
        deeds.add("timer " + Origin.text(timer.task().delay()));
      }
    }
    return deeds;
  }
}
