package dev.statecheck.checker.internal.semantics;

/** Ends a step that cannot go on. Why has been recorded by then. */
final class StepAborted extends Error {
  private static final long serialVersionUID = 1;

  StepAborted() {
    super(null, null, false, false);
  }
}
