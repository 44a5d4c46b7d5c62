package dev.statecheck.model;

import dev.statecheck.model.internal.Address;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An action for one feature of a {@link Composition}. Make one with {@link Peer#action}. */
public final class Addressed {
  final Address address;
  private final Object action;

  Addressed(Address address, Object action) {
    this.address = address;
    this.action = action;
  }

  /** The feature's name, with the instance if it names one: {@code manager[2]}. */
  public String feature() {
    return address.toString();
  }

  /** The action. */
  public Object action() {
    return action;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Addressed that
        && feature().equals(that.feature())
        && action.equals(that.action);
  }

  @Override
  public int hashCode() {
    return Objects.hash(feature(), action);
  }

  @Override
  public String toString() {
    return address + ": " + action;
  }
}
