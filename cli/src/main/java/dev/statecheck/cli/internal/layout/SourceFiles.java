package dev.statecheck.cli.internal.layout;

import dev.statecheck.model.internal.Location;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the source file that a {@link Location} means.
 *
 * @param roots folders in which packages start
 * @param byClass the files of classes that may lie anywhere, by binary name
 */
public record SourceFiles(List<Path> roots, Map<String, Path> byClass) {
  public static final SourceFiles NONE = new SourceFiles(List.of(), Map.of());

  /** An absolute path; empty if the source is not at hand, as for a jar. */
  public Optional<Path> find(Location location) {
    Path known = byClass.get(location.className());
    if (known != null || location.file().isEmpty()) {
      return Optional.ofNullable(known);
    }
    try {
      return roots.stream()
          .map(root -> root.resolve(location.path()))
          .filter(Files::isRegularFile)
          .findFirst();
    } catch (InvalidPathException notInThisLocale) {
      return Optional.empty();
    }
  }
}
