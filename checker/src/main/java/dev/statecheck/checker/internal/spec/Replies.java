package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.Call;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Text;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The events that answer a void method.
 *
 * @param alternatives classes and values; empty if {@code function} gives them
 */
public record Replies(
    NamedMethod method,
    List<Object> alternatives,
    @Nullable Function<Call, ? extends Collection<?>> function) {

  public Replies {
    if (!method.key().returnsNothing()) {
      throw new SpecException(
          "replies at %s names %s, which answers by what it returns. Remove it, and list its results with .values(…) if need be."
              .formatted(method.location(), method.key()));
    }
  }

  public static Replies listing(NamedMethod method, List<Object> alternatives) {
    if (alternatives.isEmpty()) {
      throw new SpecException(
          "replies at %s lists no events for %s. List them, or remove it if the call is fire and forget."
              .formatted(method.location(), method.key()));
    }
    if (alternatives.stream().anyMatch(Collection.class::isInstance)) {
      return listing(
          method,
          alternatives.stream()
              .<Object>flatMap(
                  one -> one instanceof Collection<?> many ? many.stream() : Stream.of(one))
              .toList());
    }
    return new Replies(method, alternatives, null);
  }

  /** The classes and values that can answer {@code call}. */
  public Collection<?> eventsFor(Call call) {
    if (function == null) {
      return alternatives;
    }
    String name = "The replies function at " + method.location();
    Collection<?> events;
    try {
      events = function.apply(call);
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new SpecException("%s threw %s for %s.".formatted(name, Text.of(e), call), e);
    }
    if (events == null || events.isEmpty() || events.stream().anyMatch(Objects::isNull)) {
      throw new SpecException(
          "%s gave %s for %s. Return at least one event, and no null."
              .formatted(name, Text.of(events), call));
    }
    return events;
  }

  public static Replies computing(
      NamedMethod method, Function<Call, ? extends Collection<?>> function) {
    return new Replies(method, List.of(), Objects.requireNonNull(function, "the function is null"));
  }
}
