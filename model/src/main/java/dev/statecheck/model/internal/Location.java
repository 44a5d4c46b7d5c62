package dev.statecheck.model.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A line of the user's source. {@code line} is 0 and {@code file} empty without debug info. */
public record Location(String className, String file, int line) {
  public static final Location UNKNOWN = new Location("", "", 0);

  private static final List<String> NOT_USERS =
      List.of("dev.statecheck.model.", "dev.statecheck.checker.", "dev.statecheck.junit.");

  public Location {
    line = file.endsWith(".kt") ? InlinedLines.lineOfCall(className, line) : line;
  }

  /** The user's line that called into statecheck. */
  public static Location ofCaller() {
    return firstIn(new Throwable().getStackTrace()).orElse(UNKNOWN);
  }

  /** The innermost frame that is not statecheck's, the JDK's or Kotlin's. */
  public static Optional<Location> firstIn(StackTraceElement[] stack) {
    for (StackTraceElement frame : stack) {
      if (isUsers(frame)) {
        String file = Objects.requireNonNullElse(frame.getFileName(), "");
        return Optional.of(
            new Location(frame.getClassName(), file, Math.max(0, frame.getLineNumber())));
      }
    }
    return Optional.empty();
  }

  private static boolean isUsers(StackTraceElement frame) {
    String module = Objects.requireNonNullElse(frame.getModuleName(), "");
    String name = frame.getClassName();
    if (module.startsWith("java.")
        || module.startsWith("jdk.")
        || name.startsWith("kotlin.")
        || name.contains("$Proxy")) {
      return false;
    }
    for (String prefix : NOT_USERS) {
      if (name.startsWith(prefix)) {
        // statecheck's own tests define features in these packages.
        return String.valueOf(frame.getFileName()).endsWith("Test.java");
      }
    }
    return true;
  }

  /** Whether it is what the class file of its class numbers {@code compiledLine}. */
  public boolean isAt(int compiledLine) {
    return line == new Location(className, file, compiledLine).line;
  }

  /** The file under its source root, such as {@code com/example/Loader.java}. */
  public String path() {
    return className.substring(0, className.lastIndexOf('.') + 1).replace('.', '/') + file;
  }

  @Override
  public String toString() {
    return file.isEmpty() ? className : file + ":" + line;
  }
}
