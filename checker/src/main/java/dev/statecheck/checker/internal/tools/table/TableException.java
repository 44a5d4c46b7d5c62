package dev.statecheck.checker.internal.tools.table;

/** A table cannot be read or written. The message gives the file, the cause and the fix. */
public final class TableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public TableException(String message) {
    super(message);
  }

  public TableException(String message, Throwable cause) {
    super(message, cause);
  }
}
