package dev.statecheck.checker.internal.effects;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Task;
import java.util.List;

/**
 * What an effect did on one cue.
 *
 * @param dispatched what its own body dispatched
 * @param signature equal for two takes that did the same
 */
public record Take(
    List<Occurrence> occurrences,
    List<Object> dispatched,
    List<Task> tasks,
    boolean hasCleanUps,
    List<Object> signature) {

  static final Take NOTHING = new Take(List.of(), List.of(), List.of(), false, List.of());

  static Take of(Occurrence.Fatal fatal) {
    return new Take(List.of(fatal), List.of(), List.of(), false, List.of(fatal));
  }

  boolean isFatal() {
    return occurrences.stream().anyMatch(Occurrence.Fatal.class::isInstance);
  }
}
