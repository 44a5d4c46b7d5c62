package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.Call;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.internal.Location;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A user's function that says for which calls a rule on calls holds together. */
public record CallKey(Function<Call, ?> function, Location location) {
  public static CallKey of(Function<Call, ?> function) {
    return new CallKey(Objects.requireNonNull(function, "the key is null"), Location.ofCaller());
  }

  public @Nullable Object valueFor(EnvCall call) {
    try {
      return function.apply(call);
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new SpecException(
          "The key at %s threw %s for %s. It must answer for every call."
              .formatted(location, Text.of(e), call),
          e);
    }
  }

  /** Equal for two calls with equal keys. */
  public Object identityFor(EnvCall call) {
    Object key = valueFor(call);
    try {
      return Identity.of(key);
    } catch (SpecException notAValue) {
      throw new SpecException(
          "The key at %s cannot be compared by its contents, for %s. Return a record, an enum, a string, a number or a collection of those, such as call.argument(0, String.class)."
              .formatted(location, call),
          notAValue);
    }
  }
}
