package dev.statecheck.model.internal;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Ties a child feature to a state of the instance numbered {@code instance}. */
public record Parent(
    int instance,
    Address address,
    Kind state,
    Function<Object, Object> initial,
    Location location) {

  /** Whether a move of the parent stops the child, starts it, or starts it afresh. */
  public boolean restartsChild(Object from, Object to) {
    try {
      return !Objects.deepEquals(childState(from), childState(to));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      // Starting the child meets the same error, and reports it.
      return true;
    }
  }

  /** The state that the child starts in; null if it does not run beside {@code parentState}. */
  public @Nullable Object childState(@Nullable Object parentState) {
    if (parentState == null || !state.matches(parentState)) {
      return null;
    }
    return Objects.requireNonNull(initial.apply(parentState), "a child's initial state is null");
  }
}
