package dev.statecheck.checker.internal.semantics;

/** Ends a step that cannot go on. Why has been recorded by then. */
final class Abandon extends Error {
  private static final long serialVersionUID = 1;

  Abandon() {
    super(null, null, false, false);
  }
}
