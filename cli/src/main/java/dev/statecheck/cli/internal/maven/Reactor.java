package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.layout.FileTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Follows the lists of modules in poms. */
public final class Reactor {
  private Reactor() {}

  /**
   * The root of the widest build that a module is part of. Only there do its siblings resolve to
   * their own classes, not to whatever was last installed.
   */
  public static Path rootOf(Path module) {
    Path widest = module;
    for (Path above : aggregators(module)) {
      if (reachedFrom(List.of(above)).containsKey(widest)) {
        widest = above;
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

  /** The other modules that these list, directly or not, each with the profiles that lead to it. */
  static Map<Path, List<String>> reachedFrom(Collection<Path> folders) {
    Map<Path, List<String>> reached = new LinkedHashMap<>();
    folders.forEach(folder -> reached.put(folder, List.of()));
    folders.forEach(folder -> follow(folder, List.of(), reached));
    folders.forEach(reached::remove);
    return reached;
  }

  private static void follow(Path folder, List<String> profiles, Map<Path, List<String>> reached) {
    for (Pom.Module module : readable(folder).map(Pom::modules).orElse(List.of())) {
      List<String> route = new ArrayList<>(profiles);
      if (!module.profile().isEmpty()) {
        route.add(module.profile());
      }
      if (reached.putIfAbsent(module.folder(), route) == null) {
        follow(module.folder(), route, reached);
      }
    }
  }

  /** Maven's parser is more lenient than the JDK's, and says so itself if a broken pom matters. */
  static Optional<Pom> readable(Path folder) {
    try {
      return Pom.isIn(folder) ? Optional.of(Pom.in(folder)) : Optional.empty();
    } catch (BadInput unreadable) {
      return Optional.empty();
    }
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
    return Stream.concat(
            readable(module).flatMap(Pom::parentFolder).stream(),
            FileTree.upFrom(module.getParent()))
        .toList();
  }
}
