package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.SampleWorld;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The object under test: how to make one, what to call, and which exceptions are refusals.
 *
 * @param world the interface of its environment, or {@code Void}
 * @param reference makes the object that it is compared with, if there is one
 * @param loader that of the user's code
 */
public record ObjectUnderTest(
    String name,
    Class<?> world,
    Factory factory,
    ObjectCalls.Calls calls,
    @Nullable Callable<?> reference,
    List<Class<? extends Throwable>> refusals,
    ClassLoader loader) {
  /** How many ways of the environment are tried to make a sample. */
  private static final int MAX_SAMPLES = 100;

  /** Makes an object; {@code world} is null if it has none. */
  @FunctionalInterface
  public interface Factory {
    @Nullable Object make(@Nullable Object world) throws Exception;
  }

  /** Stands for the refusal of a call that {@code onlyWhen} rules out. */
  static final class ConditionNotMet extends Exception {
    private static final long serialVersionUID = 1L;

    ConditionNotMet() {
      super("its onlyWhen does not hold", null, false, false);
    }
  }

  public boolean hasWorld() {
    return world != Void.class;
  }

  /** Shows an object and its reference, to learn the type of their states from, and closes them. */
  public <R> R withSample(BiFunction<Object, @Nullable Object, R> use) {
    Object object = sample();
    Object second = null;
    try {
      second = freshReference();
      return use.apply(object, second);
    } finally {
      ObjectCloser.close(object);
      ObjectCloser.close(second);
    }
  }

  /** The spec has no settings yet. */
  Object sample() {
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
    return make("factory", () -> factory.make(environment));
  }

  @Nullable Object freshReference() {
    return reference == null ? null : make("reference's factory", reference);
  }

  private Object make(String role, Callable<?> maker) {
    Object object;
    try {
      object = maker.call();
    } catch (Exception | AssertionError | ExceptionInInitializerError e) {
      throw new SpecException(
          "The %s of '%s' throws %s. It must make a new object each time that it is called."
              .formatted(role, name, Text.of(e)),
          e);
    }
    if (object == null) {
      throw new SpecException(
          "The %s of '%s' returns null. It must make a new object.".formatted(role, name));
    }
    return object;
  }

  boolean isRefusal(Throwable thrown) {
    return thrown instanceof ConditionNotMet
        || (!(thrown instanceof ReferenceObject.Mismatch)
            && refusals.stream().anyMatch(refusal -> refusal.isInstance(thrown)));
  }
}
