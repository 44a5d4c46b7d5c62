package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.SampleWorld;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The object under test: how to make one, what to call, and which exceptions are refusals.
 *
 * @param world the interface of its environment, or {@code Void}
 * @param loader that of the user's code
 */
public record ObjectUnderTest(
    String name,
    Class<?> world,
    Factory factory,
    ObjectCalls.Calls calls,
    List<Class<? extends Throwable>> refusals,
    ClassLoader loader) {
  /** How many ways of the environment are tried to make a sample. */
  private static final int MAX_SAMPLES = 100;

  /** Makes an object; {@code world} is null if it has none. */
  @FunctionalInterface
  public interface Factory {
    @Nullable Object make(@Nullable Object world) throws Exception;
  }

  public boolean hasWorld() {
    return world != Void.class;
  }

  /** An object to learn the type of its states from. The spec has no settings yet. */
  public Object sample() {
    Choices choices = new Choices();
    for (int tries = 1; ; tries++) {
      try {
        return fresh(hasWorld() ? SampleWorld.of(world, choices) : null);
      } catch (SpecException e) {
        if (tries == MAX_SAMPLES || !choices.advance()) {
          throw !hasWorld()
              ? e
              : new SpecException(
                  e.getMessage()
                      + " It is first run before the spec's .replies(…) and .values(…) apply, on default values; if those do not do, pass the constructor fixed ones.",
                  e);
        }
      }
    }
  }

  Object fresh(@Nullable Object environment) {
    Object object;
    try {
      object = factory.make(environment);
    } catch (Exception | AssertionError | ExceptionInInitializerError e) {
      throw new SpecException(
          "The factory of '%s' throws %s. It must make a new object each time that it is called."
              .formatted(name, Text.of(e)),
          e);
    }
    if (object == null) {
      throw new SpecException(
          "The factory of '%s' returns null. It must make a new object.".formatted(name));
    }
    return object;
  }

  boolean isRefusal(Throwable thrown) {
    return refusals.stream().anyMatch(refusal -> refusal.isInstance(thrown));
  }
}
