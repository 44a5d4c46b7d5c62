package dev.statecheck.cli.internal.layout;

import java.nio.file.Path;
import java.util.Map;

/**
 * Classes that exist only in memory, by binary name.
 *
 * @param sources the file of each class to search for specs; the others are only needed by those
 */
public record Compiled(Map<String, byte[]> classes, Map<String, Path> sources) {
  public static final Compiled NONE = new Compiled(Map.of(), Map.of());
}
