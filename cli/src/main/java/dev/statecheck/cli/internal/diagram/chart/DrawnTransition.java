package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.step.InstanceStep;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One action that a handler took. A step has several if effects dispatch or features send.
 *
 * @param delay of the timer that brought the action
 * @param occurrences what it set off, up to the next action
 */
record DrawnTransition(
    Occurrence.Handled handled,
    Origin origin,
    @Nullable Duration delay,
    List<Occurrence> occurrences) {

  static List<DrawnTransition> of(Step step) {
    List<DrawnTransition> transitions = new ArrayList<>(2);
    List<Object> messages = new ArrayList<>();
    long reacted = 0;
    for (InstanceStep share : InstanceStep.split(step.occurrences())) {
      if (share.main() instanceof Occurrence.Handled handled) {
        boolean input = isInput(step, handled, reacted);
        Origin other = messages.contains(handled.action()) ? Origin.MESSAGE : Origin.REPLY;
        transitions.add(
            new DrawnTransition(
                handled,
                input ? Origin.of(step.input()) : other,
                input ? Origin.delayOf(step.input()) : null,
                share.after()));
      }
      reacted |= share.main() instanceof Occurrence.Received ? 1L << share.instance() : 0;
      Occurrence.all(Occurrence.Sent.class, share.after())
          .forEach(sent -> messages.add(sent.message().action()));
    }
    return transitions;
  }

  /**
   * Whether it is the step's own input; {@code reacted} has a bit for each instance that had one.
   */
  static boolean isInput(Step step, Occurrence.Received received, long reacted) {
    int addressee = step.input().instance();
    return step.action() != null
        && (reacted & 1L << received.instance()) == 0
        && (addressee < 0 || addressee == received.instance())
        && step.action().equals(received.action());
  }
}
