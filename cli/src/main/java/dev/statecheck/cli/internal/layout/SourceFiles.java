package dev.statecheck.cli.internal.layout;

import dev.statecheck.model.internal.Location;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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
          .findFirst()
          .or(() -> location.file().endsWith(".kt") ? findKotlin(location) : Optional.empty());
    } catch (InvalidPathException notInThisLocale) {
      return Optional.empty();
    }
  }

  /**
   * A Kotlin file may lie in any folder, so it is known by its name and the package it declares.
   */
  private Optional<Path> findKotlin(Location location) {
    String wanted = location.className().replaceFirst("\\.?[^.]*$", "");
    return roots.stream()
        // Maven is not told of Kotlin's folder where that lies beside Java's.
        .flatMap(root -> Stream.of(root, root.resolveSibling("kotlin")))
        .distinct()
        .flatMap(root -> FileTree.files(root, location.file()).stream())
        .filter(file -> file.endsWith(location.file()) && packageOf(file).equals(wanted))
        .findFirst();
  }

  private static String packageOf(Path file) {
    try {
      String code =
          new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
              .replaceAll("(?s)/\\*.*?\\*/", "");
      Matcher declared = Pattern.compile("(?m)^[\\s\\uFEFF]*package\\s+([^\\s;/]+)").matcher(code);
      return declared.find() ? declared.group(1).replace("`", "") : "";
    } catch (IOException unreadable) {
      return "";
    }
  }
}
