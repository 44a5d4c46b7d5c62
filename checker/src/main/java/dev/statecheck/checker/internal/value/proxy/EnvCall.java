package dev.statecheck.checker.internal.value.proxy;

import dev.statecheck.checker.Call;
import dev.statecheck.checker.internal.value.Description;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One recorded call.
 *
 * @param receiver how its receiver was reached, such as {@code storage(0).}. It leaves out what
 *     beans hold, which may differ each time
 * @param described the arguments as they were at the time of the call
 * @param origin the call that gave its receiver; null on the environment itself, and where the
 *     receiver stands for every part with its route, as one in a state does
 */
public record EnvCall(
    MethodKey key,
    String receiver,
    List<@Nullable Object> arguments,
    List<Description> described,
    @Nullable EnvCall origin)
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
  public String route() {
    return receiver + method() + (arguments.isEmpty() ? "" : argumentsText(false)) + ".";
  }

  /** How its receiver reads, where {@code text} words each call with arguments that led there. */
  public String receiver(Function<EnvCall, String> text) {
    if (origin == null) {
      return receiver;
    }
    return (origin.arguments.isEmpty()
            ? origin.receiver(text) + origin.method()
            : text.apply(origin))
        + ".";
  }

  /** Whether {@link #identity} may be the same for a call that the environment tells from it. */
  public boolean hidesDetail() {
    return described.stream().anyMatch(EnvCall::hidesDetail)
        || (origin != null && origin.hidesDetail());
  }

  private static boolean hidesDetail(Description value) {
    boolean ordered = value.sort() == Description.Sort.SET || value.sort() == Description.Sort.MAP;
    return value.holdsObjects()
        || (ordered && !value.text().isEmpty())
        || value.parts().stream().anyMatch(part -> hidesDetail(part.value()));
  }

  private String argumentsText(boolean objectsToo) {
    return described.stream()
        .map(argument -> Text.of(argument, objectsToo))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** Such as {@code api.search("cat")}. */
  @Override
  public String toString() {
    return receiver(EnvCall::toString) + method() + argumentsText(true);
  }
}
