package dev.statecheck.checker;

/** A spec cannot be checked as written. The message gives the cause and the fix. */
public final class SpecException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates one whose message gives the cause and the fix. */
  public SpecException(String message) {
    super(message);
  }

  /** Creates one for an exception that the spec's own code threw. */
  public SpecException(String message, Throwable cause) {
    super(message, cause);
  }
}
