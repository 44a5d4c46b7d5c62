package dev.statecheck.cli.internal.classes;

import dev.statecheck.cli.internal.command.ToolVersion;

/** Words why a class does not load. */
public final class LinkageErrors {
  private LinkageErrors() {}

  /** {@code subject} starts the sentence. */
  public static String explain(String subject, Throwable error) {
    String detail = String.valueOf(error.getMessage()).replace('/', '.');
    if (error instanceof UnsupportedClassVersionError) {
      return String.valueOf(error.getMessage());
    }
    if (detail.contains("dev.statecheck.model.") || detail.contains("dev.statecheck.checker.")) {
      return "%s was compiled against another version of statecheck than this tool's %s, which lacks %s. Use one version for both."
          .formatted(subject, ToolVersion.get(), detail);
    }
    if (error instanceof NoClassDefFoundError || error instanceof ClassNotFoundException) {
      return "%s needs the class %s, which is not on the class path. Give its jar or folder with --classpath."
          .formatted(subject, detail);
    }
    return "%s cannot be loaded: %s. Compile it again from clean.".formatted(subject, error);
  }
}
