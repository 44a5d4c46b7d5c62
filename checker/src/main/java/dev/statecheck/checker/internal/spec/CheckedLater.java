package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.Spec;

/** An option that a tool checks, and the search does not. The verdict's scope must say so. */
public interface CheckedLater extends Spec.Option {
  /** The note for the scope. */
  String disclaimer();
}
