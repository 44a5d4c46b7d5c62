package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.step.Occurrence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an object did to its environment in one step.
 *
 * @param signature equal for two steps that made the same calls
 * @param origins for each piece of work that is pending afterwards, its index before the step, or
 *     -1
 */
record StepRecord(
    List<Occurrence> occurrences, List<@Nullable Object> signature, List<Integer> origins) {
  static final StepRecord NONE = new StepRecord(List.of(), List.of(), List.of());
}
