package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.Call;
import dev.statecheck.checker.Monitor;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Monitor} has been told. Whatever its code does wrong is a {@link SpecException}.
 */
public final class MonitorModel {
  /** A condition on the value and the state. */
  public record ValueCondition(BiPredicate<Object, Object> predicate, Location location) {}

  /**
   * A value of the monitor.
   *
   * @param key its identity when it was made
   * @param broken whether it broke {@code always}, after which it stays as it is
   */
  public record Reading(Object value, Object key, boolean broken) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Reading that && key.equals(that.key) && broken == that.broken;
    }

    @Override
    public int hashCode() {
      return key.hashCode();
    }
  }

  private record OnAction(
      Kind action, BiFunction<Object, Object, Object> next, Location location) {}

  private record OnCall(NamedMethod method, BiFunction<Object, Call, Object> next) {}

  private record OnAnswer(NamedMethod method, Monitor.AnswerUpdate<Object> next) {}

  public final String name;

  /** Its place among the spec's monitors. */
  public final int number;

  public final Location location;
  public final Reading initial;
  private final SpecModel spec;
  private final List<OnAction> onActions = new ArrayList<>();
  private final List<OnCall> onCalls = new ArrayList<>();
  private final List<OnAnswer> onAnswers = new ArrayList<>();
  private final List<ValueCondition> always = new ArrayList<>();
  private Predicate<Object> followed = state -> true;

  MonitorModel(SpecModel spec, String name, @Nullable Object initial) {
    this.spec = spec;
    this.name = Condition.requireName(name);
    this.number = spec.monitors.size();
    this.location = Location.ofCaller();
    this.initial = reading(initial, location);
  }

  private MonitorModel(MonitorModel other) {
    this.spec = other.spec;
    this.name = other.name;
    this.number = other.number;
    this.location = other.location;
    this.initial = other.initial;
  }

  /**
   * A copy with other conditions, which is updated only by steps that end where it is {@code
   * followed}.
   */
  public MonitorModel copy(Predicate<Object> followed, UnaryOperator<ValueCondition> condition) {
    MonitorModel copy = new MonitorModel(this);
    copy.followed = followed;
    copy.onActions.addAll(onActions);
    copy.onCalls.addAll(onCalls);
    copy.onAnswers.addAll(onAnswers);
    always.stream().map(condition).forEach(copy.always::add);
    return copy;
  }

  public boolean isFollowedIn(Object state) {
    return followed.test(state);
  }

  public boolean watchesActionsOf(Definition feature) {
    return onActions.stream().anyMatch(on -> feature.actions().overlaps(on.action));
  }

  @SuppressWarnings("unchecked") // It is only given the monitor's values, and such actions.
  public void onAction(Kind action, BiFunction<?, ?, ?> next) {
    onActions.add(
        new OnAction(
            action, (BiFunction<Object, Object, Object>) update(next), Location.ofCaller()));
  }

  @SuppressWarnings("unchecked") // It is only given the monitor's values.
  public void onCall(NamedMethod method, BiFunction<?, Call, ?> next) {
    onCalls.add(new OnCall(method, (BiFunction<Object, Call, Object>) update(next)));
  }

  @SuppressWarnings("unchecked") // It is only given the monitor's values.
  public void onAnswer(NamedMethod method, Monitor.AnswerUpdate<?> next) {
    if (method.key().returnsNothing()) {
      throw new SpecException(
          "onAnswer at %s would do nothing, because %s has no result. Use onAction for the event that answers it, or onCall."
              .formatted(method.location(), method.key()));
    }
    onAnswers.add(new OnAnswer(method, (Monitor.AnswerUpdate<Object>) update(next)));
  }

  private static <T> T update(T next) {
    return Objects.requireNonNull(next, "the update is null");
  }

  public void always(BiPredicate<?, ?> holds) {
    always.add(condition(holds));
  }

  @SuppressWarnings("unchecked") // It is only given the monitor's values and the spec's states.
  public ValueCondition condition(BiPredicate<?, ?> predicate) {
    Objects.requireNonNull(predicate, "the predicate is null");
    return new ValueCondition((BiPredicate<Object, Object>) predicate, Location.ofCaller());
  }

  /** Whether it has an {@code always} or a {@code settles}. */
  public boolean requiresSomething() {
    return !always.isEmpty() || settles();
  }

  public boolean settles() {
    return spec.liveness.stream()
        .anyMatch(one -> one instanceof Liveness.MonitorSettles && one.name().equals(name));
  }

  /** Whether it is updated by the calls of {@code method}, or by their results. */
  public boolean watches(MethodKey method) {
    return watchesAnswers(method) || onCalls.stream().anyMatch(on -> spec.names(on.method, method));
  }

  public boolean watchesAnswers(MethodKey method) {
    return onAnswers.stream().anyMatch(on -> spec.names(on.method, method));
  }

  public Reading afterAction(Reading before, Object action) {
    Reading now = before;
    for (OnAction on : onActions) {
      if (on.action.matches(action)) {
        now = next(now, value -> on.next.apply(value, action), action, on.location);
      }
    }
    return now;
  }

  public Reading afterCall(Reading before, EnvCall call) {
    Reading now = before;
    for (OnCall on : onCalls) {
      if (spec.names(on.method, call.key())) {
        now = next(now, value -> on.next.apply(value, call), call, on.method.location());
      }
    }
    return now;
  }

  public Reading afterAnswer(Reading before, EnvCall call, @Nullable Object result) {
    Reading now = before;
    for (OnAnswer on : onAnswers) {
      if (spec.names(on.method, call.key())) {
        now = next(now, value -> on.next.apply(value, call, result), call, on.method.location());
      }
    }
    return now;
  }

  /** The first {@code always} that does not hold. */
  public Optional<ValueCondition> brokenBy(Reading reading, Object state) {
    return always.stream().filter(condition -> !holds(condition, reading, state)).findFirst();
  }

  boolean holds(ValueCondition condition, Reading reading, Object state) {
    try {
      return condition.predicate.test(reading.value, state);
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new SpecException(
          "%s threw %s for the value %s and the state %s. It must answer for every value and state."
              .formatted(
                  named(condition.location), Text.of(e), Text.of(reading.value), Text.of(state)),
          e);
    }
  }

  private Reading next(Reading before, UnaryOperator<Object> update, Object cause, Location at) {
    Reading after = apply(before, update, cause, at);
    if (!after.equals(apply(before, update, cause, at))) {
      throw new SpecException(
          "%s gives two different values for %s and %s. It must depend on nothing else, such as a field or the clock."
              .formatted(named(at), Text.of(before.value), words(cause)));
    }
    return after;
  }

  private Reading apply(Reading before, UnaryOperator<Object> update, Object cause, Location at) {
    Object value;
    try {
      value = update.apply(before.value);
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      throw new SpecException(
          "%s threw %s for the value %s and %s. It must return a next value each time, and leave the old one as it is."
              .formatted(named(at), Text.of(e), Text.of(before.value), words(cause)),
          e);
    }
    if (!reading(before.value, at).equals(before)) {
      throw new SpecException(
          "%s changes its value in place, on %s. Other runs share that value, so copy it and return the copy."
              .formatted(named(at), words(cause)));
    }
    return reading(value, at);
  }

  private Reading reading(@Nullable Object value, Location at) {
    if (value == null) {
      throw new SpecException(named(at) + " has the value null. Use an Optional instead.");
    }
    try {
      return new Reading(value, Identity.exact(value), false);
    } catch (SpecException notAValue) {
      throw new SpecException(
          "%s has a value of type %s, which cannot be compared by its contents. Use a record, an enum, a string, a number or a collection of those, with nothing mutable in it."
              .formatted(named(at), value.getClass().getSimpleName()),
          notAValue);
    }
  }

  private static String words(Object cause) {
    return cause instanceof EnvCall call ? call.toString() : Text.of(cause);
  }

  private String named(Location at) {
    return "The monitor \"%s\" (%s)".formatted(name, at);
  }
}
