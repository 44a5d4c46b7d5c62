package dev.statecheck.junit.internal.suite;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.tools.accepted.AcceptedFindings;
import dev.statecheck.checker.internal.tools.table.TableFolder;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where the module of a spec keeps its approved tables and accepted findings. */
public final class ModuleFiles {
  private static final List<String> BUILD_FILES =
      List.of("pom.xml", "build.gradle", "build.gradle.kts");

  final Path module;

  /** The source folder, since a build's copy of a file outlives the file. */
  private final Path resources;

  private final Path readable;

  ModuleFiles(Class<?> type, @Nullable Path given) {
    Optional<Path> classes = rootOf(type);
    this.module = classes.flatMap(ModuleFiles::moduleAround).orElse(Path.of("").toAbsolutePath());
    this.resources = given != null ? given.toAbsolutePath() : module.resolve("src/test/resources");
    // A module with another layout has no such folder, but still has the build's copy.
    this.readable =
        given != null || Files.isDirectory(resources) ? resources : copyOr(type, resources);
  }

  private Path copyOr(Class<?> type, Path otherwise) {
    return Optional.ofNullable(type.getClassLoader().getResource("statecheck"))
        .flatMap(ModuleFiles::pathOf)
        .filter(folder -> folder.startsWith(module))
        .map(Path::getParent)
        .orElse(otherwise);
  }

  static Optional<Path> rootOf(Class<?> type) {
    return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
        .map(source -> source.getLocation())
        .flatMap(ModuleFiles::pathOf)
        .filter(Files::isDirectory);
  }

  static Optional<Path> pathOf(URL url) {
    try {
      return url.getProtocol().equals("file")
          ? Optional.of(Path.of(url.toURI()))
          : Optional.empty();
    } catch (URISyntaxException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Classes that were built somewhere else belong to the working directory. */
  private static Optional<Path> moduleAround(Path classes) {
    for (Path output = classes; output.getParent() != null; output = output.getParent()) {
      Path folder = output.getParent();
      if (List.of("target", "build", "out", "bin").contains(String.valueOf(output.getFileName()))
          && BUILD_FILES.stream().anyMatch(file -> Files.exists(folder.resolve(file)))) {
        return Optional.of(folder);
      }
    }
    return Optional.empty();
  }

  TableFolder tables() {
    return TableFolder.inResources(readable);
  }

  TableFolder tablesToWrite() {
    return TableFolder.inResources(resources);
  }

  AcceptedFindings acceptedFindings() {
    Path file = readable.resolve(AcceptedFindings.RESOURCE);
    try {
      return Files.exists(file)
          ? AcceptedFindings.parse(Files.readString(file), file.toString())
          : AcceptedFindings.EMPTY;
    } catch (IOException e) {
      throw new SpecException("Cannot read " + file + " as UTF-8 text: " + e + ".");
    }
  }
}
