package dev.statecheck.checker.internal.step;

/** The bound that a step would cross, in the words of the verdict's scope. */
public record Cut(String bound, Limit on) {
  /** What a bound limits. */
  public enum Limit {
    STATE,
    CALLS,
    MESSAGES
  }
}
