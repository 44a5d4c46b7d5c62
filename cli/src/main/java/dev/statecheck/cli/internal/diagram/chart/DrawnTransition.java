package dev.statecheck.cli.internal.diagram.chart;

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
 * @param aftermath what the move set off, up to the next action
 */
record DrawnTransition(
    Occurrence.Handled handled,
    Origin origin,
    @Nullable Duration delay,
    List<Occurrence> aftermath) {

  static List<DrawnTransition> of(Step step) {
    List<DrawnTransition> moves = new ArrayList<>(2);
    List<Occurrence> all = step.occurrences();
    long reacted = 0;
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i) instanceof Occurrence.Handled handled) {
        int end = i + 1;
        while (end < all.size() && !endsMove(all.get(end), handled.instance())) {
          end++;
        }
        boolean input = isInput(step, handled, reacted);
        Origin other = wasSent(handled, all.subList(0, i)) ? Origin.MESSAGE : Origin.REPLY;
        moves.add(
            new DrawnTransition(
                handled,
                input ? Origin.of(step.input()) : other,
                input ? Origin.delayOf(step.input()) : null,
                all.subList(i + 1, end)));
      }
      reacted |= actionOf(all.get(i)) == null ? 0 : 1L << all.get(i).instance();
    }
    return moves;
  }

  /** The action that an instance reacts to in {@code occurrence}, well or badly; otherwise null. */
  static @Nullable Object actionOf(Occurrence occurrence) {
    if (occurrence instanceof Occurrence.Handled handled) {
      return handled.action();
    } else if (occurrence instanceof Occurrence.Ignored ignored) {
      return ignored.action();
    }
    return occurrence instanceof Occurrence.HandlerFailed failed ? failed.action() : null;
  }

  /**
   * Whether it is the step's own input; {@code reacted} has a bit for each instance that had one.
   */
  static boolean isInput(Step step, Occurrence reaction, long reacted) {
    int addressee = step.input().instance();
    return step.action() != null
        && (reacted & 1L << reaction.instance()) == 0
        && (addressee < 0 || addressee == reaction.instance())
        && step.action().equals(actionOf(reaction));
  }

  private static boolean wasSent(Occurrence.Handled handled, List<Occurrence> earlier) {
    for (Occurrence occurrence : earlier) {
      if (occurrence instanceof Occurrence.Sent sent
          && sent.message().action().equals(handled.action())) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsMove(Occurrence next, int instance) {
    return next.instance() != instance || actionOf(next) != null;
  }
}
