package dev.statecheck.cli.internal.ci;

import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.layout.SourceFiles;
import dev.statecheck.model.internal.Location;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Names files from the repository's root, wherever in it the command was started. */
final class RepositoryPaths {
  private final CommandContext context;

  RepositoryPaths(CommandContext context) {
    this.context = context;
  }

  /** Without the source at hand, as for a jar, the path starts at the package. */
  Optional<RepositoryLine> of(Location location, SourceFiles sources) {
    return sources
        .find(location)
        .map(this::relative)
        .or(() -> location.file().isEmpty() ? Optional.empty() : Optional.of(location.path()))
        .map(path -> new RepositoryLine(path, location.line()));
  }

  Optional<RepositoryLine> of(Problem problem) {
    return Optional.ofNullable(problem.file())
        .map(file -> new RepositoryLine(relative(file), problem.line()));
  }

  /** For what has no line of its own: servers drop an entry without a place. */
  RepositoryLine project() {
    Path file =
        Stream.of("pom.xml", "build.gradle.kts", "build.gradle")
            .map(context.folder()::resolve)
            .filter(Files::isRegularFile)
            .findFirst()
            .orElse(context.folder());
    return new RepositoryLine(relative(file), 1);
  }

  String relative(Path file) {
    Stream<Path> checkouts = Stream.of(context.folder(), file).flatMap(RepositoryPaths::checkout);
    Stream<Path> workspaces =
        Stream.of("GITHUB_WORKSPACE", "CI_PROJECT_DIR")
            .map(context::variable)
            .filter(folder -> !folder.isEmpty())
            .map(Path::of);
    String path =
        Stream.of(checkouts, workspaces, Stream.of(context.folder()))
            .flatMap(roots -> roots)
            .filter(file::startsWith)
            .findFirst()
            .map(root -> root.relativize(file))
            .orElse(file)
            .toString();
    return path.isEmpty() ? "." : path.replace(File.separatorChar, '/');
  }

  private static Stream<Path> checkout(Path inside) {
    return FileTree.upFrom(inside).filter(folder -> Files.exists(folder.resolve(".git"))).limit(1);
  }
}
