package dev.statecheck.cli.internal.command;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Ends a command with exit code 2. The message gives the cause and the fix. */
public class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInput(String message) {
    super(message);
  }

  public BadInput(String message, Throwable cause) {
    super(message, cause);
  }

  /** {@code action} completes "Cannot …", as in {@code "write report.json"}. */
  public static BadInput cannot(String action, IOException cause) {
    return new BadInput("Cannot " + action + ": " + reason(cause) + ".", cause);
  }

  public int exitCode() {
    return ExitCode.BAD_INPUT;
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist";
    }
    if (cause instanceof AccessDeniedException denied) {
      return "no permission for " + denied.getFile();
    }
    if (cause instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + " is in the way";
    }
    if (cause instanceof FileSystemException other && other.getReason() != null) {
      return other.getReason();
    }
    return cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
  }
}
