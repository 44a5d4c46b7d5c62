package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.layout.Freshness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * All that some work of Maven's depends on. Its file lists those things under a digest of how they
 * were. While they stay so, the work need not be done again.
 */
final class BuildStamp {
  enum Watched {
    /** A file or folder that a person edits. */
    INPUT,
    /** A folder among the inputs that does not count. */
    SKIPPED,
    /** A file that a build wrote, or a folder of classes. */
    OUTPUT,
    /** A path that decides what is built by being there, or by which of its folders have a pom. */
    PRESENCE,
    /** An environment variable. */
    VARIABLE
  }

  private final Map<Watched, Set<String>> watched = new EnumMap<>(Watched.class);

  void add(Watched kind, Collection<?> items) {
    items.forEach(item -> all(kind).add(item.toString()));
  }

  void addAll(BuildStamp other) {
    other.watched.forEach(this::add);
  }

  /**
   * Writes nothing if an input changed after Maven may have read it.
   *
   * @param setup whatever else must stay the same
   */
  void write(Path file, String setup, Map<String, String> environment, FileTime read)
      throws IOException {
    List<String> lines = new ArrayList<>(List.of(digest(setup, environment)));
    watched.forEach((kind, items) -> items.forEach(item -> lines.add(kind + " " + item)));
    List<Path> folders = new ArrayList<>();
    if (Stream.concat(inputFiles(folders::add).stream(), folders.stream())
        .allMatch(path -> Freshness.changed(path).compareTo(read) < 0)) {
      Files.write(file, lines);
    }
  }

  /** The stamp in {@code file}, if nothing has changed since it was written. */
  static Optional<BuildStamp> ifCurrent(Path file, String setup, Map<String, String> environment) {
    try {
      List<String> lines = Files.readAllLines(file);
      BuildStamp stamp = new BuildStamp();
      for (String line : lines.subList(1, lines.size())) {
        int space = line.indexOf(' ');
        stamp.all(Watched.valueOf(line.substring(0, space))).add(line.substring(space + 1));
      }
      return stamp.digest(setup, environment).equals(lines.get(0))
          ? Optional.of(stamp)
          : Optional.empty();
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException missingOrDamaged) {
      return Optional.empty();
    }
  }

  /** Short, and without the text's passwords. */
  static String digestOf(String text) {
    long hash = 0;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return Long.toHexString(hash);
  }

  private String digest(String setup, Map<String, String> environment) {
    StringBuilder text = new StringBuilder(setup);
    for (Path file : inputFiles(folder -> {})) {
      describe(file, Freshness.changed(file).to(TimeUnit.NANOSECONDS), text);
    }
    for (Path output : paths(Watched.OUTPUT)) {
      for (Path file : FileTree.files(output, Files.isDirectory(output) ? ".class" : "")) {
        describe(file, file.toFile().lastModified(), text);
      }
    }
    for (Path path : paths(Watched.PRESENCE)) {
      text.append(Files.exists(path)).append(Pom.foldersWithPoms(path));
    }
    all(Watched.VARIABLE).forEach(name -> text.append('\n').append(environment.get(name)));
    return digestOf(text.toString());
  }

  private static void describe(Path file, long time, StringBuilder text) {
    text.append('\n')
        .append(file)
        .append(' ')
        .append(file.toFile().length())
        .append(' ')
        .append(time);
  }

  private List<Path> inputFiles(Consumer<Path> eachFolder) {
    Set<Path> skipped = Set.copyOf(paths(Watched.SKIPPED));
    Predicate<Path> enter =
        folder -> {
          boolean counts = !skipped.contains(folder) && !folder.endsWith("node_modules");
          if (counts) {
            eachFolder.accept(folder);
          }
          return counts;
        };
    List<Path> files = new ArrayList<>();
    for (Path input : paths(Watched.INPUT)) {
      if (FileTree.upFrom(input).noneMatch(skipped::contains)) {
        files.addAll(FileTree.files(input, enter));
      }
    }
    return files;
  }

  private List<Path> paths(Watched kind) {
    return all(kind).stream().map(Path::of).toList();
  }

  private Set<String> all(Watched kind) {
    return watched.computeIfAbsent(kind, any -> new TreeSet<>());
  }
}
