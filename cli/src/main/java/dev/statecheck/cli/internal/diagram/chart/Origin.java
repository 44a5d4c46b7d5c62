package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.ObjectEvent;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where an action came from. */
public enum Origin {
  PUBLIC(Stroke.SOLID),
  /** An answer to a call, or what an effect dispatched. */
  REPLY(Stroke.DASHED),
  EVENT(Stroke.DASHED),
  MESSAGE(Stroke.DASHED),
  TIMER(Stroke.DOTTED);

  static final Map<Stroke, String> LEGEND =
      Map.of(
          Stroke.SOLID, "public action",
          Stroke.DASHED, "reply, event or message",
          Stroke.DOTTED, "timer");

  final Stroke stroke;

  Origin(Stroke stroke) {
    this.stroke = stroke;
  }

  public static Origin of(Input input) {
    if (input instanceof Input.Dispatch || input instanceof Input.Close) {
      return PUBLIC;
    } else if (input instanceof Input.Event event) {
      return event.source() == null ? MESSAGE : EVENT;
    } else if (input instanceof Input.Restart) {
      return EVENT;
    } else if (input instanceof Input.Transit) {
      return MESSAGE;
    }
    return input instanceof Input.Due due && due.pending().task() instanceof Task.Timer
        ? TIMER
        : REPLY;
  }

  /** Null unless a timer fires. */
  static @Nullable Duration delayOf(Input input) {
    // An object's clock has no delay, and neither has a task whose delay varies.
    return input instanceof Input.Due due
            && due.pending().task() instanceof Task.Timer timer
            && !(timer.action() instanceof ObjectEvent && timer.delay().isZero())
        ? timer.delay()
        : null;
  }

  Tone tone() {
    return this == PUBLIC ? Tone.ACTION : Tone.REPLY;
  }
}
