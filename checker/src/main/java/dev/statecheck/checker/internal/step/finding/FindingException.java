package dev.statecheck.checker.internal.step.finding;

import org.jspecify.annotations.Nullable;

/** Thrown by a handler of statecheck's own making, to report a finding other than an exception. */
public final class FindingException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient FindingData finding;

  /** The checker adds the trace. As after any exception, the state stays as it was. */
  public FindingException(FindingData finding) {
    this(finding, null);
  }

  /** {@code cause} is what the user's code threw. */
  public FindingException(FindingData finding, @Nullable Throwable cause) {
    super(finding.message(), cause, false, false);
    this.finding = finding;
  }

  /** What the user's code threw, if {@code error} stands for that. */
  public static Throwable unwrap(Throwable error) {
    return error instanceof FindingException && error.getCause() != null ? error.getCause() : error;
  }

  public FindingData finding() {
    return finding;
  }
}
