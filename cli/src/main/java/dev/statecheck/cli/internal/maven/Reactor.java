package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.layout.FileTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The widest build that a module is part of. Only there do its siblings resolve to their own
 * classes, not to whatever was last installed.
 *
 * @param profiles those that must be on for the build to include the module
 */
public record Reactor(Path root, List<String> profiles) {

  public static Reactor around(Path module) {
    Reactor widest = new Reactor(module, List.of());
    for (Path above : aggregators(module)) {
      try {
        Optional<List<String>> profiles = route(above, module, new HashSet<>());
        if (profiles.isPresent() && route(above, widest.root, new HashSet<>()).isPresent()) {
          widest = new Reactor(above, profiles.get());
        }
      } catch (BadInput unreadable) {
        // If that pom matters to this module, Maven says so.
      }
    }
    return widest;
  }

  /** {@code folder} and the modules under it, apart from those of profiles. */
  public static List<Path> modulesOf(Path folder) {
    Set<Path> found = new LinkedHashSet<>();
    collect(folder, found);
    return List.copyOf(found);
  }

  private static void collect(Path folder, Set<Path> found) {
    if (Pom.isIn(folder) && found.add(folder)) {
      Pom.in(folder).modules().stream()
          .filter(module -> module.profile().isEmpty())
          .forEach(module -> collect(module.folder(), found));
    }
  }

  /** The parent, which may lie beside the module, then every folder above it. */
  private static List<Path> aggregators(Path module) {
    List<Path> folders = new ArrayList<>();
    try {
      Pom.in(module).parentFolder().ifPresent(folders::add);
    } catch (BadInput unreadable) {
      // Maven's parser is more lenient than the JDK's, and has the last word.
    }
    FileTree.upFrom(module.getParent()).forEach(folders::add);
    return folders;
  }

  private static Optional<List<String>> route(Path from, Path to, Set<Path> seen) {
    if (from.equals(to)) {
      return Optional.of(List.of());
    }
    if (!Pom.isIn(from) || !seen.add(from)) {
      return Optional.empty();
    }
    for (Pom.Module module : Pom.in(from).modules()) {
      Optional<List<String>> rest = route(module.folder(), to, seen);
      if (rest.isPresent()) {
        List<String> profiles = new ArrayList<>(rest.get());
        if (!module.profile().isEmpty()) {
          profiles.add(module.profile());
        }
        return Optional.of(profiles);
      }
    }
    return Optional.empty();
  }
}
