package dev.statecheck.checker;

import dev.statecheck.checker.internal.tools.conformance.Implementation;
import dev.statecheck.checker.internal.tools.conformance.Mapping;
import dev.statecheck.checker.internal.tools.conformance.Settling;
import dev.statecheck.model.Peer;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds another implementation against a feature. Map the actions onto it, say how to observe it,
 * and give the result to {@link Spec#with}. The generated tests and {@link
 * Checker#checkConformance} then drive it; {@code statecheck verify} does not, and says so.
 *
 * <pre>{@code
 * Spec.of(FEATURE).with(
 *     Conformance.of("order service", OrderClient::start)
 *         .tearDown(OrderClient::close)
 *         .on(Action.PAY, OrderClient::pay)
 *         .refusedWith(Conflict.class)
 *         .observing(OrderClient::status));
 * }</pre>
 *
 * @param <T> the implementation, or a client of it
 */
public final class Conformance<T> {
  /**
   * Reads something from the implementation, without changing it.
   *
   * @param <T> the implementation
   * @param <V> what is read
   */
  @FunctionalInterface
  public interface Observer<T, V> {
    /** Reads it. */
    V observe(T implementation) throws Exception;
  }

  private final String name;
  private final Callable<? extends T> setUp;
  private final Location location = Location.ofCaller();
  private final List<Mapping.Entry> entries = new ArrayList<>();
  private final List<Class<? extends Throwable>> refusals = new ArrayList<>();
  private Operation<? super T> tearDown = implementation -> {};
  private Settling settling = Settling.AT_ONCE;

  private Conformance(String name, Callable<? extends T> setUp) {
    this.name = name;
    this.setUp = Objects.requireNonNull(setUp, "the set-up is null");
  }

  /** {@code setUp} runs before each path, and gives the implementation in its initial state. */
  public static <T> Conformance<T> of(String name, Callable<? extends T> setUp) {
    if (name.isBlank()) {
      throw new SpecException("Conformance.of(\"\", …): name the implementation.");
    }
    return new Conformance<>(name, setUp);
  }

  /** Runs after each path, however it ended. */
  public Conformance<T> tearDown(Operation<? super T> tearDown) {
    this.tearDown = Objects.requireNonNull(tearDown, "the tear-down is null");
    return this;
  }

  /**
   * Says how to give the implementation an action, public or not, of this class. The most specific
   * mapping wins.
   */
  public <A> Conformance<T> on(Class<A> action, Operation.With<? super T, ? super A> perform) {
    return drive(null, Kind.of(action), perform);
  }

  /** As {@link #on(Class, Operation.With)}, for one constant. */
  public Conformance<T> on(Enum<?> action, Operation<? super T> perform) {
    Objects.requireNonNull(perform, "the operation is null");
    return drive(null, Kind.ofConstant(action), (T target, Object same) -> perform.apply(target));
  }

  /** As {@link #on(Class, Operation.With)}, for one feature or instance of a composition. */
  public <A> Conformance<T> on(
      Peer<?, ?> feature, Class<A> action, Operation.With<? super T, ? super A> perform) {
    return drive(Access.get().address(feature), Kind.of(action), perform);
  }

  /**
   * Says that the implementation produces this reply, timer or message by itself. It must then
   * settle in a state where none is left to come.
   */
  public Conformance<T> automatic(Class<?> action) {
    return add(null, Kind.of(action), Mapping.Role.AUTOMATIC, null);
  }

  /** As {@link #automatic(Class)}, for one constant. */
  public Conformance<T> automatic(Enum<?> action) {
    return add(null, Kind.ofConstant(action), Mapping.Role.AUTOMATIC, null);
  }

  /** Leaves out an action that a test cannot cause, and all that only it leads to. */
  public Conformance<T> skipping(Class<?> action) {
    return add(null, Kind.of(action), Mapping.Role.SKIPPED, null);
  }

  /** As {@link #skipping(Class)}, for one constant. */
  public Conformance<T> skipping(Enum<?> action) {
    return add(null, Kind.ofConstant(action), Mapping.Role.SKIPPED, null);
  }

  /**
   * Says that the implementation refuses by throwing this, or a subclass. It must then throw for
   * each public action that the feature ignores. Without this, a refusal only changes nothing.
   */
  public Conformance<T> refusedWith(Class<? extends Throwable> exception) {
    refusals.add(Objects.requireNonNull(exception, "the exception's class is null"));
    return this;
  }

  /**
   * Waits up to {@code timeout} for each step to show. Where nothing more should happen, it watches
   * for all that time, so keep it short or use {@link #settlesWithin(Duration, Observer)}.
   */
  public Conformance<T> settlesWithin(Duration timeout) {
    settling = Settling.within(timeout, null);
    return this;
  }

  /** After each step, waits up to {@code timeout} until {@code idle} holds, and then observes. */
  public Conformance<T> settlesWithin(Duration timeout, Observer<? super T, Boolean> idle) {
    settling = Settling.within(timeout, erase(Objects.requireNonNull(idle, "idle is null")));
    return this;
  }

  /** Compares what {@code actual} gives with the feature's state itself. */
  public Spec.Option observing(Observer<? super T, ?> actual) {
    return observing(actual, Object.class, state -> state);
  }

  /** Compares what {@code actual} gives with what {@code expected} makes of the feature's state. */
  @SuppressWarnings("unchecked") // Each is only given what the set-up made.
  public <S> Spec.Option observing(
      Observer<? super T, ?> actual, Class<S> stateType, Function<? super S, ?> expected) {
    Objects.requireNonNull(expected, "the function is null");
    return new Implementation(
        name,
        location,
        setUp,
        (Operation<Object>) tearDown,
        new Mapping(List.copyOf(entries), List.copyOf(refusals)),
        settling,
        erase(Objects.requireNonNull(actual, "the observer is null")),
        state -> expected.apply(stateType.cast(state)));
  }

  @SuppressWarnings("unchecked") // It is only given what the set-up made, and its own actions.
  private Conformance<T> drive(
      @Nullable Address feature, Kind action, Operation.With<? super T, ?> perform) {
    Objects.requireNonNull(perform, "the operation is null");
    return add(feature, action, Mapping.Role.DRIVEN, (Operation.With<Object, Object>) perform);
  }

  private Conformance<T> add(
      @Nullable Address feature,
      Kind action,
      Mapping.Role role,
      Operation.@Nullable With<Object, Object> perform) {
    if (entries.stream()
        .anyMatch(old -> old.action().equals(action) && Objects.equals(old.feature(), feature))) {
      throw new SpecException("'%s' maps %s twice. Keep one.".formatted(name, action.source()));
    }
    entries.add(new Mapping.Entry(feature, action, role, perform));
    return this;
  }

  @SuppressWarnings("unchecked") // It is only given what the set-up made.
  private static Observer<Object, ?> erase(Observer<?, ?> observer) {
    return (Observer<Object, ?>) observer;
  }
}
