package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Task;
import java.util.List;

/**
 * What an effect did on one input.
 *
 * @param dispatched what its own body dispatched
 * @param hasCallbacks whether an open stage has more on it than {@code scope.await}, and so may run
 *     code after the scope has ended
 * @param signature equal for two runs that did the same
 */
public record EffectOutcome(
    List<Occurrence> occurrences,
    List<Object> dispatched,
    List<Task> tasks,
    boolean hasCleanUps,
    boolean hasCallbacks,
    List<Object> signature) {

  static final EffectOutcome NOTHING =
      new EffectOutcome(List.of(), List.of(), List.of(), false, false, List.of());

  static EffectOutcome of(Occurrence.Fatal fatal) {
    return new EffectOutcome(List.of(fatal), List.of(), List.of(), false, false, List.of(fatal));
  }

  boolean isFatal() {
    return occurrences.stream().anyMatch(Occurrence.Fatal.class::isInstance);
  }
}
