package dev.statecheck.checker.internal.spec;

/**
 * How closely a search follows the user's code. A table of version 1 was written by a search that
 * followed it less closely, so it is compared with such a search. Each difference is one question
 * here.
 */
public enum Modelling {
  CURRENT,
  TABLE_VERSION_1;

  /** Whether a subscription's own code decides which events arrive. */
  public boolean runsSubscriptions() {
    return this == CURRENT;
  }

  /** Whether an object's locks and futures are read, and a refusal that changes it is followed. */
  public boolean followsObjectsFully() {
    return this == CURRENT;
  }

  /** Whether timers fire in the order that their delays force. */
  public boolean ordersTimers() {
    return this == CURRENT;
  }

  /** Whether a stream that an effect subscribes to delivers anything. */
  public boolean deliversStreams() {
    return this == CURRENT;
  }

  /**
   * Whether a method of the environment is read beyond its Java signature: a generic one gives the
   * class that its call passes, and one in Kotlin has its body, its nullable types and its value
   * classes.
   */
  public boolean readsMethodsFully() {
    return this == CURRENT;
  }

  /** Whether the rules see what closing the store does. */
  public boolean closesTheStore() {
    return this == CURRENT;
  }

  /** Whether clean-ups that differ only in a bean, in order or in a part that they take are two. */
  public boolean tellsCleanUpsApart() {
    return this == CURRENT;
  }

  /**
   * Whether inputs also take what the code compares them with, and vary only where it reads them.
   */
  public boolean takesValuesFromCode() {
    return this == CURRENT;
  }

  /**
   * Whether stages do all that the JDK's do: fail wrapped or without a message, complete before
   * their call returns, keep the mailbox's order, and lose an exception anywhere in a chain.
   */
  public boolean followsStagesFully() {
    return this == CURRENT;
  }

  /** Whether the default bound on unanswered calls lets one step make any number at once. */
  public boolean sparesCallsOfOneStep() {
    return this == CURRENT;
  }

  /**
   * Whether equal values are explored apart where code can tell them apart, as by a collection's
   * class.
   */
  public boolean tellsEqualValuesApart() {
    return this == CURRENT;
  }
}
