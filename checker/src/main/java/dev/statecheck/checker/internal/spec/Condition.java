package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.Transition;
import dev.statecheck.model.internal.Location;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * A user's predicate on states, or for {@code everyStep} on transitions.
 *
 * @param instances the instances of a composition whose own states it is for; empty for the whole
 *     state
 */
public record Condition(
    String name, Predicate<Object> predicate, List<Integer> instances, Location location) {

  @SuppressWarnings("unchecked") // It is only given states of the spec's type.
  public static Condition of(String name, Predicate<?> predicate) {
    Objects.requireNonNull(predicate, "the predicate is null");
    return new Condition(
        requireName(name), (Predicate<Object>) predicate, List.of(), Location.ofCaller());
  }

  static String requireName(String name) {
    if (name.isBlank()) {
      throw new SpecException(
          "The name at " + Location.ofCaller() + " is blank. Say what must hold.");
    }
    return name;
  }

  public Condition on(List<Integer> instances) {
    return new Condition(name, predicate, instances, location);
  }

  public boolean isOnWhole() {
    return instances.isEmpty();
  }

  public boolean holds(Object state) {
    try {
      return predicate.test(state);
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new SpecException(
          "The condition \"%s\" (%s) threw %s for the %s %s. It must answer for every %4$s."
              .formatted(
                  name,
                  location,
                  Text.of(e),
                  state instanceof Transition ? "step" : "state",
                  Text.of(state)),
          e);
    }
  }
}
