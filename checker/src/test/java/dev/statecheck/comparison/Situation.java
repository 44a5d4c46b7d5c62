package dev.statecheck.comparison;

import dev.statecheck.comparison.Script.Await;
import dev.statecheck.comparison.Script.Method;
import dev.statecheck.comparison.Vocabulary.Inner;
import dev.statecheck.comparison.Vocabulary.Mail;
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
 */
record Situation(List<Part> parts, Map<List<Integer>, Lane> lanes, Set<Method> called) {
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
        Set.of());
  }

  List<@Nullable Value> states() {
    return parts.stream().map(Part::state).toList();
  }
}
