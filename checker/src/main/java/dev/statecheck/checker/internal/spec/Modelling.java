package dev.statecheck.checker.internal.spec;

/**
 * How closely a search follows the user's code. A table of version 1 was written by a search that
 * followed it less closely, so it is compared with such a search. Each difference is one question
 * here.
 */
public enum Modelling {
  CURRENT,
  TABLE_VERSION_1;

  /** Whether the default bound on unanswered calls lets one step make any number at once. */
  public boolean sparesCallsOfOneStep() {
    return this == CURRENT;
  }
}
