package dev.statecheck.model.internal;

import dev.statecheck.model.Peer;

/** What a {@link Peer} names. */
public record Address(String name, int number, Class<?> stateType, Class<?> actionType) {
  /** The instance number that stands for the only instance, or for all of them. */
  public static final int ALL = -1;

  public Address instance(int index) {
    return new Address(name, index, stateType, actionType);
  }

  public boolean includes(Address other) {
    return name.equals(other.name) && (number == ALL || number == other.number);
  }

  @Override
  public String toString() {
    return number == ALL ? name : name + "[" + number + "]";
  }
}
