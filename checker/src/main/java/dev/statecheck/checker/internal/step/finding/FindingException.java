package dev.statecheck.checker.internal.step.finding;

/** Thrown by a handler of statecheck's own making, to report a finding other than an exception. */
public final class FindingException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient FindingData finding;

  /** The checker adds the trace. As after any exception, the state stays as it was. */
  public FindingException(FindingData finding) {
    super(finding.message(), null, false, false);
    this.finding = finding;
  }

  public FindingData finding() {
    return finding;
  }
}
