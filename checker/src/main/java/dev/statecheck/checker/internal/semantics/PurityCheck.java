package dev.statecheck.checker.internal.semantics;

/** How hard to look for impurity while taking a step. */
public enum PurityCheck {
  /** Call each handler once. */
  NONE,

  /** Call each handler once, and undo any change to its arguments. */
  UNDO,
  /** Call each handler again, and watch its arguments for changes. */
  FULL,
  /** As {@link #FULL}, and run again the effects whose behaviour is already known. */
  RECHECK
}
