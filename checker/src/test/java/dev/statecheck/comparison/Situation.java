package dev.statecheck.comparison;

import dev.statecheck.comparison.Script.Await;
import dev.statecheck.comparison.Script.Method;
import dev.statecheck.comparison.Vocabulary.Inner;
import dev.statecheck.comparison.Vocabulary.Mail;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A configuration of the naive search.
 *
 * @param lanes by sending and receiving part; one that is as new is left out
 * @param called the methods that have been called, of those that a rule must remember
 * @param line the actions in the mailbox, and the waits that began after the first, oldest first
 */
record Situation(
    List<Part> parts, Map<List<Integer>, Lane> lanes, Set<Method> called, List<Place> line) {
  /** A wait that began in a run with this history. */
  record Place(int part, Script script, Object trigger, List<Object> history, Wait waiting) {
    boolean isOf(Run run) {
      return run.script().equals(script)
          && run.trigger().equals(trigger)
          && run.waits().contains(waiting)
          && Collections.indexOfSubList(run.history(), history) == 0;
    }

    long holders(List<Part> parts) {
      Part own = parts.get(part);
      return own.running().stream().filter(this::isOf).count()
          + own.loose().entrySet().stream()
              .filter(entry -> isOf(entry.getKey()))
              .mapToLong(Map.Entry::getValue)
              .sum();
    }
  }

  @Nullable Place placeOf(int part, Run run, Wait wait) {
    return line.stream()
        .filter(place -> place.part == part && place.waiting.equals(wait) && place.isOf(run))
        .findFirst()
        .orElse(null);
  }

  /** The mailbox is first in, first out. Of runs that are alike, the state's own is the latest. */
  boolean isBehind(int part, Run run, Wait wait) {
    Place place = placeOf(part, run, wait);
    return place != null
        && !place.equals(line.get(0))
        && (Collections.frequency(line, place) == place.holders(parts)
            || parts.get(part).running().contains(run));
  }

  /** {@code running} are the state effects in the order of their start; {@code loose} the rest. */
  record Part(@Nullable Value state, List<Run> running, Map<Run, Long> loose) {
    List<Run> distinctRuns() {
      return Stream.concat(running.stream(), loose.keySet().stream()).toList();
    }
  }

  /** An effect that still matters: what triggered it, its outcomes so far, and what it awaits. */
  record Run(
      Script script,
      Object trigger,
      List<Object> history,
      boolean alive,
      List<Wait> waits,
      List<Method> cleanUps) {}

  /** {@code origin} tells apart the waits of one run. */
  sealed interface Wait {
    Object origin();
  }

  record ForReply(Object origin) implements Wait {}

  record ForStage(Object origin, @Nullable Await await) implements Wait {}

  record ForTimer(Object origin, Inner action) implements Wait {}

  /** The action of a completion, in the store's mailbox. */
  record ForTurn(Object origin, Inner action) implements Wait {}

  enum Completion {
    TRUE,
    FALSE,
    FAILURE
  }

  record Lane(List<Mail> messages, int lost, int duplicated) {
    static final Lane NEW = new Lane(List.of(), 0, 0);
  }

  static Situation atRest(List<@Nullable Value> states) {
    return new Situation(
        states.stream().map(state -> new Part(state, List.of(), Map.of())).toList(),
        Map.of(),
        Set.of(),
        List.of());
  }

  List<@Nullable Value> states() {
    return parts.stream().map(Part::state).toList();
  }
}
