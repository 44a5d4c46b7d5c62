package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Task;
import java.util.List;
import java.util.Set;

/**
 * What an effect did on one input.
 *
 * @param dispatched what its own body dispatched
 * @param hasCallbacks whether an open stage has more on it than {@code scope.await}, and so may run
 *     code after the scope has ended
 * @param handles those that the environment handed it
 * @param withOnLate the numbers of its queued actions so far whose results have an {@code onLate}
 * @param awaits how many stages it began to await before its scope ended
 * @param signature equal for two runs that did the same
 */
public record EffectOutcome(
    List<Occurrence> occurrences,
    List<Object> dispatched,
    List<Task> tasks,
    boolean hasCleanUps,
    boolean hasCallbacks,
    Set<String> handles,
    Set<Integer> withOnLate,
    CallbackState callbackState,
    int awaits,
    boolean bodyThrew,
    List<Object> signature) {

  static final EffectOutcome NOTHING =
      new EffectOutcome(
          List.of(),
          List.of(),
          List.of(),
          false,
          false,
          Set.of(),
          Set.of(),
          CallbackState.NONE,
          0,
          false,
          List.of());

  static EffectOutcome of(Occurrence.Fatal fatal) {
    return new EffectOutcome(
        List.of(fatal),
        List.of(),
        List.of(),
        false,
        false,
        Set.of(),
        Set.of(),
        CallbackState.NONE,
        0,
        false,
        List.of(fatal));
  }

  boolean isFatal() {
    return occurrences.stream().anyMatch(Occurrence.Fatal.class::isInstance);
  }
}
