package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a call, or the stage that it returned, ends. */
public sealed interface Outcome {
  /** A void call, or one that gives a part of the environment. */
  Outcome DONE = new Done();

  /** The call returned, and its answer comes in a later step. */
  Outcome LATER = new Later();

  record Done() implements Outcome {}

  record Later() implements Outcome {}

  record Returned(@Nullable Object value) implements Outcome {}

  record Threw(Throwable error) implements Outcome {}

  /** The call returned a stage that had already ended as {@code result} says. */
  record Completed(Outcome result) implements Outcome {}

  /**
   * The environment calls {@code method} of the callback at index {@code parameter} of the call.
   */
  record CalledBack(int parameter, Method method, List<@Nullable Object> arguments)
      implements Outcome {
    /**
     * How a test names the method: with its callback's index first, if another argument has one of
     * that name.
     */
    public String name(EnvCall call) {
      long alike =
          Stream.of(call.key().method().getParameterTypes())
              .filter(
                  type ->
                      Stream.of(type.getMethods())
                          .anyMatch(other -> other.getName().equals(method.getName())))
              .count();
      return (alike > 1 ? parameter + "." : "") + method.getName();
    }

    /** Such as {@code accept(50)}. */
    @Override
    public String toString() {
      return arguments.stream()
          .map(Text::of)
          .collect(Collectors.joining(", ", method.getName() + "(", ")"));
    }
  }
}
