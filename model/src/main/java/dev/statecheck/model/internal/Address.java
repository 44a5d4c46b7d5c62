package dev.statecheck.model.internal;

import dev.statecheck.model.Peer;

/** What a {@link Peer} names. */
public record Address(String name, int instance, Class<?> stateType, Class<?> actionType) {
  /** The instance number that stands for the only instance, or for all of them. */
  public static final int ALL = -1;

  public Address instance(int index) {
    return new Address(name, index, stateType, actionType);
  }

  public boolean includes(Address other) {
    return name.equals(other.name) && (instance == ALL || instance == other.instance);
  }

  @Override
  public String toString() {
    return instance == ALL ? name : name + "[" + instance + "]";
  }
}
