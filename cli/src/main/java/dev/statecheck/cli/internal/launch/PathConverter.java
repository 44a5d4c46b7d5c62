package dev.statecheck.cli.internal.launch;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * Refuses an empty path, which an unset variable gives, and which would mean the working folder.
 */
final class PathConverter implements ITypeConverter<Path> {
  @Override
  public Path convert(String text) {
    if (text.isEmpty()) {
      throw new TypeConversionException("the path is empty");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(explain(e));
    }
  }

  static String explain(InvalidPathException e) {
    return "'"
        + e.getInput()
        + "' cannot be a path here. If the name is not ASCII, run under a UTF-8 locale, as with LC_ALL=C.UTF-8.";
  }
}
