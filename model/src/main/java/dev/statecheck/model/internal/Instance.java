package dev.statecheck.model.internal;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One instance of a feature in a {@link Wiring}.
 *
 * @param number its number among its feature's instances, or {@link Address#ALL} if it is alone
 * @param environment gets its environment from the whole's
 */
public record Instance(
    int index,
    int number,
    Definition definition,
    Function<@Nullable Object, @Nullable Object> environment,
    Object initial,
    @Nullable Parent parent) {

  public static final Function<@Nullable Object, @Nullable Object> NO_ENVIRONMENT = whole -> null;

  public String name() {
    return definition.name();
  }

  public Address address() {
    return new Address(name(), number, definition.stateType(), definition.actionType());
  }

  /** Such as {@code cart} or {@code manager[2]}. */
  public String label() {
    return address().toString();
  }

  /** The error for a step that was cut short before {@code action}. */
  IllegalStateException endless(Object action) {
    return new IllegalStateException(
        "'%s' dispatches for ever: one step reached %d actions, and %s and the rest were dropped."
            .formatted(label(), Stepper.MAX_ACTIONS, Kind.ofValue(action)));
  }

  public boolean answersTo(Address address) {
    return address.includes(address());
  }
}
