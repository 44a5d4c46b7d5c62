package dev.statecheck.checker.internal.value.proxy;

import dev.statecheck.checker.Call;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One recorded call.
 *
 * @param receiver how its receiver was reached, such as {@code storage(0).}
 */
public record EnvCall(MethodKey key, String receiver, List<@Nullable Object> arguments)
    implements Call {

  @Override
  public String method() {
    return key.name();
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // Checked against the boxed type; null as passed.
  public <T> T argument(int index, Class<T> type) {
    if (index < 0 || index >= arguments.size()) {
      throw new IllegalArgumentException(
          "%s has no argument %d; they count from 0.".formatted(this, index));
    }
    Object argument = arguments.get(index);
    if (argument != null && !JavaType.boxed(type).isInstance(argument)) {
      throw new IllegalArgumentException(
          "Argument %d of %s is not of type %s.".formatted(index, this, type.getSimpleName()));
    }
    return (T) argument;
  }

  /** Equal for two calls of one method, on one receiver, with structurally equal arguments. */
  public Object identity() {
    return List.of(key, receiver, Identity.loosely(arguments));
  }

  /** How what it returns is named, if that is a part of the environment. */
  String route() {
    return (arguments.isEmpty() ? receiver + method() : toString()) + ".";
  }

  /** Such as {@code api.search("cat")}. */
  @Override
  public String toString() {
    return arguments.stream()
        .map(Text::of)
        .collect(Collectors.joining(", ", receiver + method() + "(", ")"));
  }
}
