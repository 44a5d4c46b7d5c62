package dev.statecheck.cli.internal.ci;

import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.CommandContext;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run was asked to check. Code scanning refuses two runs of one category in an upload, and
 * closes the alerts that the category's next run lacks. So it must not depend on what was found.
 *
 * @param name stands for the paths, where a build tool has a name for the module
 * @param paths as they were typed; none means the working folder
 */
public record SarifCategory(
    @Nullable String name, List<Path> paths, List<String> specs, @Nullable String shard) {

  /** What follows the last slash would be read as the id of a single run, so nothing does. */
  String id(CommandContext context) {
    RepositoryPaths repository = new RepositoryPaths(context);
    Stream<String> places =
        (paths.isEmpty() ? List.of(context.folder()) : paths)
            .stream().map(path -> repository.relative(context.resolve(path)));
    return Stream.of(
            "statecheck",
            name == null ? joined(places) : name,
            joined(specs.stream().map(spec -> "spec=" + spec)),
            shard == null ? "" : "shard=" + shard.replace("/", "-of-"))
        .filter(part -> !part.isEmpty() && !part.equals("."))
        .map(part -> Text.oneLine(part) + "/")
        .collect(Collectors.joining());
  }

  private static String joined(Stream<String> names) {
    return names.distinct().sorted().collect(Collectors.joining(","));
  }
}
