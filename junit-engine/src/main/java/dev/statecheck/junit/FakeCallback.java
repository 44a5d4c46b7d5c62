package dev.statecheck.junit;

import dev.statecheck.checker.internal.environment.CallbackBehaviour;
import dev.statecheck.checker.internal.environment.HeldCallback;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.junit.internal.live.LiveTask;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/** A callback or a stream's listener that an effect gave to a {@link FakeEnvironment}. */
public final class FakeCallback {
  private final TestStoreDriver driver;
  private final LiveTask waiting;

  FakeCallback(TestStoreDriver driver, LiveTask waiting) {
    this.driver = driver;
    this.waiting = waiting;
  }

  /**
   * Calls one of its methods, which takes a step. Leave out the arguments that are parts of the
   * environment; they are faked.
   *
   * @param name such as {@code "accept"} or {@code "onNext"}; where a call was given two callbacks
   *     with such a method, with the argument's index first, as in {@code "1.accept"}
   */
  public void call(String name, @Nullable Object... arguments) {
    if (!isOpen()) {
      throw new IllegalStateException(this + " calls back no more.");
    }
    HeldCallback callback = Objects.requireNonNull(waiting.callback());
    Outcome.CalledBack back = select(callback, name, arguments);
    if (!callback.allows(back)) {
      throw new AssertionFailedError("The subscriber of " + this + " has requested no more items.");
    }
    driver.complete(waiting, back);
  }

  /** False once it has been closed or cancelled, or has had its last call. */
  public boolean isOpen() {
    return driver.live.waiting(Task.OfCall.class).contains(waiting);
  }

  static Outcome.CalledBack select(HeldCallback callback, String name, @Nullable Object[] given) {
    List<String> offered = new ArrayList<>();
    CallbackBehaviour behaviour = callback.behaviour();
    for (int parameter : behaviour.parameters().keySet()) {
      for (Method method : behaviour.methods(parameter)) {
        List<JavaType> types = behaviour.argumentTypes(parameter, method);
        List<@Nullable Object> arguments = withParts(callback, types, given);
        Outcome.CalledBack back =
            new Outcome.CalledBack(parameter, method, arguments == null ? List.of() : arguments);
        if (arguments != null && back.name(callback.call()).equals(name)) {
          return back;
        }
        offered.add(
            types.stream()
                .map(JavaType::toString)
                .collect(Collectors.joining(", ", back.name(callback.call()) + "(", ")")));
      }
    }
    throw new IllegalArgumentException(
        "The callback of %s has no method \"%s\" that takes %s. It has: %s."
            .formatted(callback.call(), name, Text.of(given), String.join(", ", offered)));
  }

  /** Null if {@code given} does not fit. */
  private static @Nullable List<@Nullable Object> withParts(
      HeldCallback callback, List<JavaType> types, @Nullable Object[] given) {
    List<@Nullable Object> arguments = new ArrayList<>();
    int used = 0;
    for (JavaType type : types) {
      if (used < given.length && TestStoreDriver.fits(given[used], type)) {
        arguments.add(given[used++]);
      } else if (callback.partOf(type) != null) {
        arguments.add(callback.partOf(type));
      } else {
        return null;
      }
    }
    return used == given.length ? arguments : null;
  }

  /** The call that it was given to. */
  @Override
  public String toString() {
    return waiting.call().toString();
  }
}
