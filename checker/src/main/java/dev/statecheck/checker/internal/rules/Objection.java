package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.report.Violation;

/** Thrown by a handler of statecheck's own making, to report a finding other than an exception. */
public final class Objection extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Violation violation;

  /** The checker adds the trace. As after any exception, the state stays as it was. */
  public Objection(Violation violation) {
    super(violation.message(), null, false, false);
    this.violation = violation;
  }

  public Violation violation() {
    return violation;
  }
}
