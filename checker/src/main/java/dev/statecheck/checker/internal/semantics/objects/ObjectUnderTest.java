package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The object under test: how to make one, what to call, and which exceptions are refusals. */
public record ObjectUnderTest(
    String name,
    Callable<?> factory,
    ObjectCalls.Calls calls,
    List<Class<? extends Throwable>> refusals) {

  public Object fresh() {
    Object object;
    try {
      object = factory.call();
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

  /** Makes one call, and returns what it threw. */
  @Nullable Throwable perform(Object object, Object call) {
    try {
      calls.perform().apply(object, call);
      return null;
    } catch (OutOfMemoryError | NoClassDefFoundError e) {
      throw e;
    } catch (Throwable thrown) {
      return thrown;
    } finally {
      CheckerThread.tick();
    }
  }

  boolean isRefusal(Throwable thrown) {
    return refusals.stream().anyMatch(refusal -> refusal.isInstance(thrown));
  }
}
