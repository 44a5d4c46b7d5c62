package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.Call;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The events that answer a void method, or the results of any other.
 *
 * @param alternatives classes and values; empty if {@code function} gives them
 */
public record Replies(
    NamedMethod method,
    List<Object> alternatives,
    @Nullable Function<Call, ? extends Collection<?>> function) {

  public Replies {
    if (function == null && !method.key().returnsNothing()) {
      throw new SpecException(
          "replies at %s names %s, which answers by what it returns. Give its results with a function: .replies(method, call -> List.of(…))."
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

  /** False if they are what the method, or its stage, returns. */
  public boolean areEvents() {
    return method.key().returnsNothing();
  }

  /** What {@code call} or its stage can return, in an order that is the same in every JVM. */
  public List<@Nullable Object> resultsFor(Call call) {
    Collection<?> given = apply(call);
    if (given == null || given.isEmpty()) {
      throw new SpecException(
          "%s gave %s for %s. Return at least one result.".formatted(name(), Text.of(given), call));
    }
    MethodKey key = method.key();
    JavaType type = key.returnsStage() ? key.returnType().argument(0) : key.returnType();
    List<@Nullable Object> results = new ArrayList<>(given);
    for (Object result : results) {
      if (result == null
          ? type.raw().isPrimitive()
          : !JavaType.boxed(type.raw()).isInstance(result)) {
        throw new SpecException(
            "%s gave %s for %s, whose result is of type %s. Return a list of those; failures go in .failsWith(…) or .mayThrow(…)."
                .formatted(name(), Text.of(result), call, type));
      }
    }
    if (!(given instanceof List)) {
      results.sort(Comparator.comparing(Text::of));
    }
    return results;
  }

  private String name() {
    return "The replies function at " + method.location();
  }

  private @Nullable Collection<?> apply(Call call) {
    try {
      return Objects.requireNonNull(function).apply(call);
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new SpecException("%s threw %s for %s.".formatted(name(), Text.of(e), call), e);
    }
  }

  /** The classes and values that can answer {@code call}. */
  public Collection<?> eventsFor(Call call) {
    if (function == null) {
      return alternatives;
    }
    Collection<?> events = apply(call);
    if (events == null || events.isEmpty() || events.stream().anyMatch(Objects::isNull)) {
      throw new SpecException(
          "%s gave %s for %s. Return at least one event, and no null."
              .formatted(name(), Text.of(events), call));
    }
    return events;
  }

  public static Replies computing(
      NamedMethod method, Function<Call, ? extends Collection<?>> function) {
    return new Replies(method, List.of(), Objects.requireNonNull(function, "the function is null"));
  }
}
